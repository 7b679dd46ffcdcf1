// The baseline of the paper: Culpepper et al.'s Greedy on a plain wavelet tree, on SDSL.
//
//   greedy INDEX TEXT   indexes TEXT, whose documents end with byte 1, and saves that as INDEX
//   greedy INDEX        answers each request on standard input with a line:
//
//   "describe"   the seconds that the build took, the bytes of the CSA, and those of the tree
//   "top|greedy|search M K COUNT SECONDS", then COUNT patterns of M bytes
//                mean microseconds, how many patterns it got to in about SECONDS (0 is no limit), and the sum of
//                their frequencies; "greedy" leaves the search out of the time, and "search" only counts occurrences
#include <sdsl/suffix_arrays.hpp>
#include <sdsl/wavelet_trees.hpp>
#include <chrono>
#include <fstream>
#include <iostream>
#include <queue>
using namespace sdsl;
using Clock = std::chrono::steady_clock;
using Csa = csa_wt<wt_huff<bit_vector, rank_support_v5<>>, 1000000, 1000000>;
using Tree = wt_int<bit_vector, rank_support_v5<1>, select_support_scan<1>, select_support_scan<0>>;

static std::string readFile(const std::string& path) {
  std::ifstream f(path, std::ios::binary);
  return std::string(std::istreambuf_iterator<char>(f), {});
}
static double since(Clock::time_point t) { return std::chrono::duration<double>(Clock::now() - t).count(); }

// The same patterns are timed several times, so push the last run's data out of the caches first.
static void evictCaches() {
  static std::vector<uint64_t> buffer(32 << 20);
  for (uint64_t& word : buffer) word++;
}

// A node of the wavelet tree that Greedy has yet to expand, and the part of the interval that falls in it.
struct Pending {
  Tree::node_type node;
  range_type range;
  uint64_t size() const { return range[1] - range[0] + 1; }
  bool operator<(const Pending& o) const {
    return size() != o.size() ? size() < o.size() : node.level < o.node.level;  // deeper first: the fastest tie rule
  }
};

// Greedy: always expand the node with the longest range, so that leaves come out by falling frequency.
// Returns the sum of the k highest frequencies in the rows sp to ep, both included.
static uint64_t frequencySum(const Tree& tree, uint64_t sp, uint64_t ep, int k) {
  std::priority_queue<Pending> queue;
  queue.push({tree.root(), {sp, ep}});
  uint64_t sum = 0;
  while (!queue.empty() && k > 0) {
    Pending p = queue.top();
    queue.pop();
    if (tree.is_leaf(p.node)) { sum += p.size(); k--; continue; }
    auto nodes = tree.expand(p.node);
    auto ranges = tree.expand(p.node, p.range);
    if (!empty(std::get<0>(ranges))) queue.push({std::get<0>(nodes), std::get<0>(ranges)});
    if (!empty(std::get<1>(ranges))) queue.push({std::get<1>(nodes), std::get<1>(ranges)});
  }
  return sum;
}

struct Index {
  double seconds;
  Csa csa;
  Tree tree;

  void build(const std::string& path) {
    auto start = Clock::now();
    cache_config config(false, "@", "y");
    construct(csa, path, config, 1);
    int_vector<> docs;
    load_from_cache(docs, conf::KEY_SA, config);
    std::string text = readFile(path);
    bit_vector ends(text.size() + 1);
    for (size_t i = 0; i < text.size(); i++) ends[i] = text[i] == 1;
    rank_support_v<> docOf(&ends);
    for (size_t i = 0; i < docs.size(); i++) docs[i] = docOf(docs[i]);
    util::bit_compress(docs);
    construct_im(tree, docs);
    seconds = since(start);
    util::delete_all_files(config.file_map);
  }

  void save(const std::string& path) const {
    std::ofstream out;
    out.exceptions(std::ios::failbit | std::ios::badbit);
    out.open(path, std::ios::binary);
    write_member(seconds, out);
    csa.serialize(out);
    tree.serialize(out);
    out.close();
  }

  void load(const std::string& path) {
    std::ifstream in;
    in.exceptions(std::ios::failbit | std::ios::badbit);
    in.open(path, std::ios::binary);
    read_member(seconds, in);
    csa.load(in);
    tree.load(in);
  }
};

template <class Query> static void timePass(size_t count, double limit, Query query) {
  uint64_t sum = 0;
  size_t done = 0;
  evictCaches();
  auto start = Clock::now();
  while (done < count) {
    sum += query(done++);
    if (limit > 0 && (done < 16 || done % 16 == 0) && since(start) > limit) break;  // seldom, so that the clock costs nothing
  }
  std::cout << 1e6 * since(start) / done << ' ' << done << ' ' << sum << std::endl;
}

static void ask(const Index& x, const std::string& request) {
  size_t m, count;
  int k;
  double limit;
  std::cin >> m >> k >> count >> limit;
  std::cin.ignore();
  std::vector<uint8_t> patterns(m * count);
  std::cin.read(reinterpret_cast<char*>(patterns.data()), patterns.size());

  struct Rows { uint64_t count, sp, ep; };
  auto search = [&](size_t i) {
    Rows r;
    r.count = backward_search(x.csa, 0, x.csa.size() - 1, patterns.begin() + i * m, patterns.begin() + (i + 1) * m, r.sp, r.ep);
    return r;
  };
  auto greedy = [&](const Rows& r) { return r.count ? frequencySum(x.tree, r.sp, r.ep, k) : 0; };
  if (request == "top") {
    timePass(count, limit, [&](size_t i) { return greedy(search(i)); });
  } else if (request == "search") {
    timePass(count, limit, [&](size_t i) { return search(i).count; });
  } else {
    std::vector<Rows> found;
    for (size_t i = 0; i < count; i++) found.push_back(search(i));
    timePass(count, limit, [&](size_t i) { return greedy(found[i]); });
  }
}

int main(int argc, char** argv) {
  Index x;
  if (argc == 3) {
    x.build(argv[2]);
    x.save(argv[1]);
    return 0;
  }
  x.load(argv[1]);
  for (std::string request; std::cin >> request;) {
    if (request == "describe") std::cout << x.seconds << ' ' << size_in_bytes(x.csa) << ' ' << size_in_bytes(x.tree) << std::endl;
    else ask(x, request);
  }
}
