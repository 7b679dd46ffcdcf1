// The baseline of the paper: Culpepper et al.'s Greedy on a plain wavelet tree, on SDSL.
// Usage: sdsl_greedy FILE, whose documents end with byte 1. It answers each request on standard input with a line:
//   "build"                                    seconds, and the bytes of the CSA plus the tree
//   "ask M K COUNT", then COUNT patterns of M  mean microseconds, pattern search included, and the sum of frequencies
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

static std::string slurp(const std::string& path) {
  std::ifstream f(path, std::ios::binary);
  return std::string(std::istreambuf_iterator<char>(f), {});
}
static double since(Clock::time_point t) { return std::chrono::duration<double>(Clock::now() - t).count(); }

// The same patterns are timed several times, so push the last run's data out of the caches first.
static void evictCaches() {
  static std::vector<uint64_t> junk(32 << 20);
  for (uint64_t& word : junk) word++;
}

struct Pending {
  Tree::node_type node;
  range_type range;
  uint64_t size() const { return range[1] - range[0] + 1; }
  bool operator<(const Pending& o) const {
    return size() != o.size() ? size() < o.size() : node.level < o.node.level;  // deeper first: the fastest tie rule
  }
};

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

static void build(const std::string& path, Csa& csa, Tree& tree) {
  auto start = Clock::now();
  cache_config config(false, "@", "y");
  construct(csa, path, config, 1);
  int_vector<> docs;
  load_from_cache(docs, conf::KEY_SA, config);
  std::string text = slurp(path);
  bit_vector ends(text.size() + 1);
  for (size_t i = 0; i < text.size(); i++) ends[i] = text[i] == 1;
  rank_support_v<> docOf(&ends);
  for (size_t i = 0; i < docs.size(); i++) docs[i] = docOf(docs[i]);
  util::bit_compress(docs);
  construct_im(tree, docs);
  std::cout << since(start) << ' ' << size_in_bytes(csa) + size_in_bytes(tree) << std::endl;
  util::delete_all_files(config.file_map);
}

static void ask(const Csa& csa, const Tree& tree) {
  size_t m, count;
  int k;
  std::cin >> m >> k >> count;
  std::cin.ignore();
  std::vector<uint8_t> patterns(m * count);
  std::cin.read(reinterpret_cast<char*>(patterns.data()), patterns.size());
  uint64_t sum = 0, sp, ep;
  evictCaches();
  auto start = Clock::now();
  for (auto at = patterns.begin(); at != patterns.end(); at += m) {
    if (backward_search(csa, 0, csa.size() - 1, at, at + m, sp, ep)) sum += frequencySum(tree, sp, ep, k);
  }
  std::cout << 1e6 * since(start) / count << ' ' << sum << std::endl;
}

int main(int, char** argv) {
  Csa csa;
  Tree tree;
  for (std::string request; std::cin >> request;) {
    if (request == "build") build(argv[1], csa, tree);
    else ask(csa, tree);
  }
}
