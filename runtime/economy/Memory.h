// Mlang's memory list.
#ifndef BOURSE_RUNTIME_ECONOMY_MEMORY_H
#define BOURSE_RUNTIME_ECONOMY_MEMORY_H

#include <cstddef>
#include <cstdint>
#include <unordered_map>

namespace bourse::rt {

/// A number at every whole position. Positions from 0 up live in an array as
/// far as they are used densely, and the others in a table.
class Memory {
public:
  Memory() = default;
  Memory(const Memory &) = delete;
  ~Memory();

  /// The array's cell for `position`, or null.
  double *findDense(double position) {
    if (!(position >= 0 && position < denseEnd))
      return nullptr;
    auto index = static_cast<int64_t>(position);
    // The cast rounds down, and the position is a number.
    if (static_cast<double>(index) < position)
      return nullptr;
    double *cell = dense + index;
    __builtin_assume(cell != nullptr);
    return cell;
  }

  double read(double position);
  void write(double position, double value);

private:
  double getGrownEnd() const { return 2 * denseEnd + 1024; }

  void grow();

  /// Pages of the system's, which come cleared and can move without a copy.
  double *dense = nullptr;
  double denseEnd = 0;
  std::unordered_map<double, double> sparse;
  /// How many positions in the table a grown array would hold.
  double nearby = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_ECONOMY_MEMORY_H
