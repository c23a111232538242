// A command-line parser that is small enough to link into every executable.
#ifndef BOURSE_BASE_OPTIONS_H
#define BOURSE_BASE_OPTIONS_H

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bourse::base {

using Arguments = std::span<const char *const>;

/// A table of options. Both `--name value` and `--name=value` are accepted, and
/// a mistake throws an error with the status for wrong usage.
class Options {
public:
  using Action = std::function<void(std::string_view value)>;

  /// `usage` heads the text of `--help`.
  explicit Options(std::string usage) : usage(std::move(usage)) {}

  /// Starts a group in the text of `--help`.
  void heading(std::string_view title);

  /// `spelling` is a name and, if it takes a value, a word for that, as in
  /// `--cash N`. Only the value of an `OPTION` may look like one.
  void add(std::string_view spelling, std::string_view help, Action action);
  void flag(std::string_view spelling, std::string_view help, bool &target);
  void text(std::string_view spelling, std::string_view help,
            std::string &target);
  void count(std::string_view spelling, std::string_view help, int64_t &target,
             int64_t least = 0);
  void seed(std::optional<uint64_t> &target);

  /// An option such as `--fill open|close`, whose words are in the order of the
  /// enumerators of `Enum`.
  template <typename Enum, typename Target>
  void choice(std::string_view spelling, std::string_view help,
              Target &target) {
    add(spelling, help, [spelling, &target](std::string_view value) {
      target = static_cast<Enum>(findChoice(spelling, value));
    });
  }

  /// Applies options up to the first other word, and gives what is left. After
  /// `--help` it prints the text and throws an error with status 0.
  Arguments parseLeading(Arguments arguments) const;

  /// Applies all the options and gives the other words.
  std::vector<std::string> parseMixed(Arguments arguments) const;

  /// Applies the options and refuses other words.
  void parse(Arguments arguments) const;

  /// Throws the error for a value that the option does not take.
  [[noreturn]] static void reject(std::string_view spelling,
                                  std::string_view value,
                                  std::string_view wanted);

private:
  struct Option {
    std::string_view spelling;
    std::string_view help;
    Action action;
  };

  static size_t findChoice(std::string_view spelling, std::string_view value);
  const Option &find(std::string_view name) const;
  std::string formatHelp() const;

  std::string usage;
  std::vector<Option> options;
};

} // namespace bourse::base

#endif // BOURSE_BASE_OPTIONS_H
