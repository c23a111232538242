// Running other programs, without a shell.
#ifndef BOURSE_BASE_COMMAND_H
#define BOURSE_BASE_COMMAND_H

#include <optional>
#include <string>
#include <vector>

namespace bourse::base {

struct CommandResult {
  bool hasSucceeded;
  /// Both standard output and standard error.
  std::string output;
};

/// Looks for the first word on the PATH, and gives nothing if it is not there.
/// Ctrl-C at the terminal does not reach the command, nor do the variables
/// whose names start with `hidden`, if that is given.
std::optional<CommandResult> runCommand(std::vector<std::string> words,
                                        std::string_view hidden = {});

/// The words that started this process, with its executable's full path first.
std::vector<std::string> getOwnCommand();

/// Spells `word` so that a POSIX shell takes it as text.
std::string quoteForShell(std::string_view word);

} // namespace bourse::base

#endif // BOURSE_BASE_COMMAND_H
