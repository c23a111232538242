#include "bourse/Driver/Linker.h"

#include "Config.h"

#include "bourse/Base/Command.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Files.h"
#include "bourse/Base/Process.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Program.h"

using namespace llvm;
using namespace bourse;

/// The system's C++ compiler knows where the C and C++ libraries are.
static std::string findLinkDriver() {
  for (StringRef name : config::linkDrivers)
    if (ErrorOr<std::string> path = sys::findProgramByName(name))
      return *path;
  base::fail(
      {}, "no linker is installed: building an executable needs c++, g++ or "
          "clang++ on the PATH (on Debian: apt-get install g++); 'bourse run' "
          "works without one");
}

static void addRuntime(std::vector<std::string> &command, RuntimeKind runtime,
                       bourse::Target target) {
  auto findArchive = [&](StringRef component) {
    return target.findPart("libBourse" + component + ".a");
  };
  // In the order of `RuntimeKind`, and each before what it uses.
  static constexpr StringLiteral components[] = {
      "Backtest Market", "Economy", "Book", "Grid Reals MarzSyntax"};
  for (StringRef component :
       split(components[static_cast<size_t>(runtime)], ' '))
    command.push_back(findArchive(component));
  command.insert(command.end(), {findArchive("Core"), findArchive("Base")});
  if (runtime == RuntimeKind::Exchange || runtime == RuntimeKind::Grid)
    command.emplace_back("-lgmp");
}

std::string bourse::linkExecutable(ArrayRef<std::string> objects,
                                   RuntimeKind runtime, Target target) {
  std::vector<std::string> command;
  if (target.foreign.empty())
    command = {findLinkDriver()};
  else
    command = {base::concat(config::llvmTools, "/clang++"),
               "--target=" + target.foreign.str(),
               "--sysroot=" + target.findPart("root")};
  command.insert(command.end(), {"-pthread", "-Wl,--gc-sections,--as-needed"});
  append_range(command, config::linkFlags);
  // lld is several times faster than the system's linker.
  if (sys::fs::can_execute(Twine(config::llvmTools) + "/ld.lld"))
    command.insert(command.end(), {"-B", config::llvmTools, "-fuse-ld=lld"});

  base::DeferInterrupts deferred;
  SmallString<128> folder;
  if (std::error_code error = sys::fs::createUniqueDirectory("bourse", folder))
    base::fail({}, "cannot make a temporary folder: ", error.message(),
               "; set TMPDIR to a folder that can be written");
  scope_exit removeFolder([&] { (void)sys::fs::remove_directories(folder); });

  std::string output = (folder + "/program").str();

  command.insert(command.end(), {"-o", output});
  for (auto [index, object] : enumerate(objects))
    base::writeFile(
        command.emplace_back((folder + "/part" + Twine(index) + ".o").str()),
        object);
  addRuntime(command, runtime, target);

  std::optional<base::CommandResult> result = base::runCommand(command);
  if (!result || !result->hasSucceeded)
    base::fail({}, "the linker (", command.front(), ") failed: ",
               !result || result->output.empty()
                   ? "is the temporary folder's disk full?"
                   : StringRef(result->output).trim().str());
  return base::readFile(output, SIZE_MAX);
}
