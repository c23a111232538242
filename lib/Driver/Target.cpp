#include "bourse/Driver/Target.h"

#include "Config.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Files.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/TargetParser/Host.h"

using namespace llvm;
using namespace bourse;

std::optional<Target> Target::find(StringRef name) {
  Triple triple(Triple::normalize(name));
  if (!triple.isOSLinux() || triple.getEnvironment() != Triple::GNU)
    return std::nullopt;
  if (triple.getArch() == Triple(sys::getProcessTriple()).getArch())
    return Target();
  if (triple.getArch() == Triple::aarch64)
    return Target{"aarch64-linux-gnu"};
  return std::nullopt;
}

std::string Target::findPart(const Twine &name) const {
  std::string executable = base::getExecutablePath();
  SmallString<128> path =
      sys::path::parent_path(sys::path::parent_path(executable));
  sys::path::append(path, config::runtimeDirectory, foreign, name);
  if (sys::fs::exists(path))
    return std::string(path);
  if (foreign.empty())
    base::failIn(
        path.str(),
        "this part of Bourse's runtime is missing; install Bourse again");
  base::fail({}, "the runtime for ", foreign.str(), " is not in ",
             sys::path::parent_path(path).str(),
             "; in Bourse's sources, utils/build-aarch64 builds it");
}
