// The machine that a program is built for, and where its runtime is.
#ifndef BOURSE_DRIVER_TARGET_H
#define BOURSE_DRIVER_TARGET_H

#include "llvm/TargetParser/Triple.h"

#include <optional>

namespace bourse {

struct Target {
  /// Nothing unless `name` is this machine's triple, or AArch64 Linux.
  static std::optional<Target> find(llvm::StringRef name);

  /// The path of a part of the runtime. Throws `base::Error` if it is missing.
  std::string findPart(const llvm::Twine &name) const;

  /// Empty for this machine.
  llvm::StringRef foreign;
};

} // namespace bourse

#endif // BOURSE_DRIVER_TARGET_H
