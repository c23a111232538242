// The arithmetic and comparison operators that the languages share.
#ifndef BOURSE_BASE_OPERATORS_H
#define BOURSE_BASE_OPERATORS_H

#include <cstdint>
#include <string_view>

namespace bourse::base {

enum class Comparison : int32_t {
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual
};
enum class Arithmetic : int32_t {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Power
};
inline std::string_view getSign(Arithmetic op) {
  constexpr std::string_view signs[] = {"+", "-", "*", "/", "%", "**"};
  return signs[static_cast<int>(op)];
}

template <typename T>
bool holds(Comparison comparison, const T &lhs, const T &rhs) {
  switch (comparison) {
  case Comparison::Equal:
    return lhs == rhs;
  case Comparison::NotEqual:
    return lhs != rhs;
  case Comparison::Less:
    return lhs < rhs;
  case Comparison::LessEqual:
    return lhs <= rhs;
  case Comparison::Greater:
    return lhs > rhs;
  case Comparison::GreaterEqual:
    return lhs >= rhs;
  }
  return false;
}

} // namespace bourse::base

#endif // BOURSE_BASE_OPERATORS_H
