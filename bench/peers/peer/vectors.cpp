// SDSL's side of the comparisons of bit vectors and wavelet trees. It reads requests from standard input:
//
//   bits N, values N, queries N, symbols N   followed by that many items, raw
//   time NAME DEPENDENT                      runs the queries
//   build NAME                               builds a structure
//
// and answers each with a line of nanoseconds and a number: the sum of the
// answers, or the bytes of the structure.
#include <chrono>
#include <cstdio>
#include <functional>
#include <map>
#include <sdsl/bit_vectors.hpp>
#include <sdsl/wavelet_trees.hpp>
#include <string>
#include <vector>

using namespace sdsl;

static bit_vector the_bits;
static int_vector<32> values;
static std::vector<uint64_t> queries;
static std::vector<uint32_t> symbols;

static rank_support_v<> rank_v;
static rank_support_v5<> rank_v5;
static select_support_mcl<> select_mcl;
static wt_int<> tree;
static rrr_vector<63> rrr;
static const rrr_vector<63>::rank_1_type rrr_rank(&rrr);
static const rrr_vector<63>::select_1_type rrr_select(&rrr);

// A dependent query has the low bit of the last answer added to it.
template <class Query> static uint64_t run(bool dependent, Query query) {
  uint64_t sum = 0, last = 0;
  if (dependent) {
    for (size_t j = 0; j < queries.size(); j++) sum += last = query(j, queries[j] + (last & 1));
  } else {
    for (size_t j = 0; j < queries.size(); j++) sum += query(j, queries[j]);
  }
  return sum;
}

template <class Support> static uint64_t build(Support &support) {
  util::init_support(support, &the_bits);
  return size_in_bytes(support);
}

static void read_payload(void *to, size_t bytes) {
  if (fread(to, 1, bytes, stdin) != bytes) throw std::runtime_error("the payload ends too soon");
}

// Carries out one request, and returns the number for its reply.
static uint64_t handle(const std::string &verb, const char *arguments) {
  char name[32] = "";
  int dependent = 0;
  sscanf(arguments, "%31s %d", name, &dependent);
  const uint64_t n = strtoull(name, nullptr, 10);
  const std::map<std::string, std::function<uint64_t()>> actions = {
      {"bits", [&] { the_bits.resize(n), read_payload(the_bits.data(), (n + 63) / 64 * 8); return n; }},
      {"values", [&] { values.resize(n), read_payload(values.data(), 4 * n); return n; }},
      {"queries", [&] { queries.resize(n), read_payload(queries.data(), 8 * n); return n; }},
      {"symbols", [&] { symbols.resize(n), read_payload(symbols.data(), 4 * n); return n; }},
      {"build rank_support_v", [] { return build(rank_v); }},
      {"build rank_support_v5", [] { return build(rank_v5); }},
      {"build select_support_mcl", [] { return build(select_mcl); }},
      {"build rrr", [] { return size_in_bytes(rrr = rrr_vector<63>(the_bits)); }},
      {"build wt_int", [] {
         int_vector<> wide(values.size(), 0, 32);
         std::copy(values.begin(), values.end(), wide.begin());
         construct_im(tree, wide);
         return size_in_bytes(tree);
       }},
      {"time data()[i/64]", [&] { return run(dependent, [](size_t, uint64_t i) { return the_bits.data()[i / 64]; }); }},
      {"time rank_support_v", [&] { return run(dependent, [](size_t, uint64_t i) { return rank_v.rank(i); }); }},
      {"time rank_support_v5", [&] { return run(dependent, [](size_t, uint64_t i) { return rank_v5.rank(i); }); }},
      {"time select_support_mcl", [&] { return run(dependent, [](size_t, uint64_t k) { return select_mcl.select(k + 1); }); }},
      {"time rrr[]", [&] { return run(dependent, [](size_t, uint64_t i) { return rrr[i]; }); }},
      {"time rrr.rank", [&] { return run(dependent, [](size_t, uint64_t i) { return rrr_rank(i); }); }},
      {"time rrr.select", [&] { return run(dependent, [](size_t, uint64_t k) { return rrr_select(k + 1); }); }},
      {"time wt_int[]", [&] { return run(dependent, [](size_t, uint64_t i) { return tree[i]; }); }},
      {"time wt_int.rank", [&] { return run(dependent, [](size_t j, uint64_t i) { return tree.rank(i, symbols[j]); }); }},
      {"time wt_int.select", [&] { return run(dependent, [](size_t j, uint64_t k) { return tree.select(k + 1, symbols[j]); }); }},
      {"time quantile_freq", [&] {
         return run(dependent, [](size_t j, uint64_t lo) { return quantile_freq(tree, lo, lo + symbols[j] - 1, symbols[j] / 2).first; });
       }},
      {"time interval_symbols", [&] {
         std::vector<uint64_t> found(tree.sigma), before(tree.sigma), through(tree.sigma);
         return run(dependent, [&](size_t j, uint64_t lo) {
           uint64_t distinct;
           tree.interval_symbols(lo, lo + symbols[j], distinct, found, before, through);
           return distinct;
         });
       }},
  };
  return actions.at(actions.count(verb) ? verb : verb + " " + name)();
}

int main() {
  char verb[32], arguments[64];
  while (scanf("%31s", verb) == 1 && fgets(arguments, sizeof arguments, stdin)) {
    const auto start = std::chrono::steady_clock::now();
    const uint64_t result = handle(verb, arguments);
    const std::chrono::nanoseconds took = std::chrono::steady_clock::now() - start;
    printf("%lld %llu\n", (long long)took.count(), (unsigned long long)result);
    fflush(stdout);
  }
}
