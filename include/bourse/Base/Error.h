// How a run ends early, and how that is reported.
#ifndef BOURSE_BASE_ERROR_H
#define BOURSE_BASE_ERROR_H

#include "bourse/Base/Site.h"
#include "bourse/Base/Text.h"

#include <functional>

namespace bourse::base {

enum ExitStatus : uint8_t {
  Success = 0,
  Failure = 1,
  WrongUsage = 2,
  StepLimit = 3,
  Interrupted = 130
};

/// Thrown to end a run. It unwinds through compiled code.
struct Error {
  std::string message;
  ExitStatus status = Failure;
  /// A place in the program; or else `where`, a place in some other file.
  Site site{};
  std::string where;
};

template <typename... Parts>
[[noreturn]] void fail(Site site, const Parts &...parts) {
  throw Error{concat(parts...), Failure, site};
}

/// Fails at `where`, which is a file's name, with or without a line.
template <typename... Parts>
[[noreturn]] void failIn(std::string_view where, const Parts &...parts) {
  throw Error{concat(parts...), Failure, {}, std::string(where)};
}

template <typename... Parts>
[[noreturn]] void failUsage(const Parts &...parts) {
  throw Error{concat(parts...), WrongUsage};
}

/// Sets the name that stands before messages that have no place.
void setCommandName(std::string_view name);
const std::string &getCommandName();

/// Sets the file names that sites refer to.
void setSourceFiles(std::vector<std::string_view> files);

/// `file:line:col`, or the command's name for the empty site.
std::string describe(Site site);

/// `file:line:col: error: message`.
std::string describe(const Error &error);

/// Writes `where: severity: message` to standard error.
void report(std::string_view where, std::string_view severity,
            std::string_view message);

/// The first hundred warnings that have been reported, with their places.
std::vector<std::string> getWarnings();

/// Runs `body` and gives the error that ended it, if one did. Running out of
/// memory counts as an error.
std::optional<Error> attempt(const std::function<void()> &body);

/// Runs `body`, reports its error, flushes the output and gives the status.
int runAndReport(const std::function<void()> &body);

/// Runs `body`, and gives `site` to an error of it that has no place.
template <typename Body>
auto locate(Site site, Body body) {
  try {
    return body();
  } catch (Error &error) {
    if (error.site == Site{} && error.where.empty())
      error.site = site;
    throw;
  }
}

} // namespace bourse::base

#endif // BOURSE_BASE_ERROR_H
