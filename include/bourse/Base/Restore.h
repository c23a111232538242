// Puts a variable back as it was, however a block is left.
#ifndef BOURSE_BASE_RESTORE_H
#define BOURSE_BASE_RESTORE_H

namespace bourse::base {

template <typename T>
class Restore {
public:
  explicit Restore(T &variable) : variable(variable), saved(variable) {}
  Restore(const Restore &) = delete;
  ~Restore() { variable = saved; }

private:
  T &variable;
  T saved;
};

} // namespace bourse::base

#endif // BOURSE_BASE_RESTORE_H
