// SDSL's side of the RRR benchmark. It reads requests from standard input:
//
//   bits N, queries N       followed by that many items, raw
//   access, rank, select    runs the queries
//
// and answers each with a line of nanoseconds and a number: the bytes of the
// compressed vector, or the sum of the answers.
#include <chrono>
#include <iostream>
#include <sdsl/rrr_vector.hpp>
#include <string>
#include <vector>

using Vector = sdsl::rrr_vector<63>;

template <class Query> static uint64_t sum_of(const std::vector<uint64_t> &queries, Query query) {
  uint64_t sum = 0;
  for (uint64_t q : queries) sum += query(q);
  return sum;
}

int main() {
  Vector v;
  const Vector::rank_1_type rank(&v);
  const Vector::select_1_type select(&v);
  std::vector<uint64_t> queries;
  for (std::string line; std::getline(std::cin, line);) {
    const std::string verb = line.substr(0, line.find(' '));
    const uint64_t n = strtoull(line.c_str() + verb.size(), nullptr, 10);
    const auto start = std::chrono::steady_clock::now();
    uint64_t answer = 0;
    if (verb == "bits") {
      sdsl::bit_vector bits(n);
      std::cin.read(reinterpret_cast<char *>(bits.data()), (n + 63) / 64 * 8);
      v = Vector(bits);
      answer = sdsl::size_in_bytes(v);
    } else if (verb == "queries") {
      queries.resize(n);
      std::cin.read(reinterpret_cast<char *>(queries.data()), 8 * n);
    } else if (verb == "access") {
      answer = sum_of(queries, [&](uint64_t i) { return v[i]; });
    } else if (verb == "rank") {
      answer = sum_of(queries, [&](uint64_t i) { return rank(i); });
    } else if (verb == "select") {
      answer = sum_of(queries, [&](uint64_t k) { return select(k + 1); });
    } else {
      std::cerr << "unknown request " << line << std::endl;
      return 1;
    }
    std::cout << std::chrono::nanoseconds(std::chrono::steady_clock::now() - start).count() << ' ' << answer << std::endl;
  }
}
