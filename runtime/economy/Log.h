// Mlang's console.log.
#ifndef BOURSE_RUNTIME_ECONOMY_LOG_H
#define BOURSE_RUNTIME_ECONOMY_LOG_H

#include "bourse/Base/Console.h"
#include "runtime/Abi.h"

#include <memory>

namespace bourse::rt {

/// Trouble with the file is one warning, after which nothing is logged.
class Log {
public:
  /// Starts the file afresh. An empty path turns the log off.
  explicit Log(std::string path);
  Log(const Log &) = delete;
  ~Log();

  /// Adds the line `kind: text`.
  void add(std::string_view kind, std::string_view text);
  void flush();

  int level = 0;

private:
  void giveUp();
  void close();

  std::string path;
  int descriptor = -1;
  std::unique_ptr<Stream> stream;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_ECONOMY_LOG_H
