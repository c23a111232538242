#include "bourse/Base/Error.h"

#include "bourse/Base/Console.h"

#include <stdexcept>
#include <system_error>

#include <mutex>

namespace bourse::base {

static std::string commandName = "bourse";
static std::vector<std::string_view> sourceFiles;

void setCommandName(std::string_view name) { commandName = name; }
const std::string &getCommandName() { return commandName; }
void setSourceFiles(std::vector<std::string_view> files) {
  sourceFiles = std::move(files);
}

std::string describe(Site site) {
  auto bits = static_cast<uint64_t>(site);
  uint64_t file = bits >> 2 * siteFieldBits;
  if (bits == 0 || file >= sourceFiles.size())
    return commandName;
  return concat(sourceFiles[file], ':', bits >> siteFieldBits & siteFieldMask,
                ':', bits & siteFieldMask);
}

static std::string getPlace(const Error &error) {
  return error.where.empty() ? describe(error.site) : error.where;
}

std::string describe(const Error &error) {
  return concat(getPlace(error), ": error: ", error.message);
}

static std::mutex warningMutex;
static std::vector<std::string> warnings;

std::vector<std::string> getWarnings() {
  std::scoped_lock lock(warningMutex);
  return warnings;
}

void report(std::string_view where, std::string_view severity,
            std::string_view message) {
  if (std::scoped_lock lock(warningMutex);
      severity == "warning" && warnings.size() < 100)
    warnings.push_back(where == getCommandName()
                           ? std::string(message)
                           : concat(where, ": ", message));
  if (!errorsHaveColour()) {
    writeError(concat(where, ": ", severity, ": ", message, '\n'));
    return;
  }
  const char *colour = severity == "error"     ? "31"
                       : severity == "warning" ? "35"
                                               : "36";
  writeError(concat("\033[1m", where, ": \033[", colour, 'm', severity,
                    ":\033[0m ", message, '\n'));
}

std::optional<Error> attempt(const std::function<void()> &body) {
  try {
    body();
  } catch (Error &error) {
    return std::move(error);
  } catch (const std::bad_alloc &) {
    return Error{"out of memory"};
  } catch (const std::length_error &) {
    return Error{"out of memory"};
  } catch (const std::system_error &error) {
    return Error{error.what()};
  }
  return std::nullopt;
}

int runAndReport(const std::function<void()> &body) {
  std::optional<Error> error = attempt(body);
  std::optional<Error> lostOutput = attempt(flushOutput);
  if (lostOutput && (!error || error->status != Failure))
    error = lostOutput;
  if (!error)
    return Success;
  if (!error->message.empty())
    report(getPlace(*error), "error", error->message);
  return error->status;
}

} // namespace bourse::base
