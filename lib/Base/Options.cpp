#include "bourse/Base/Options.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

#include <charconv>

namespace bourse::base {

static std::string_view getName(std::string_view spelling) {
  return spelling.substr(0, spelling.find(' '));
}

template <typename Integer>
static std::optional<Integer> parseInteger(std::string_view text) {
  Integer value = 0;
  auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc() || end != text.end())
    return std::nullopt;
  return value;
}

void Options::reject(std::string_view spelling, std::string_view value,
                     std::string_view wanted) {
  failUsage(getName(spelling), " needs ", wanted, ", not '", value, "'");
}

void Options::heading(std::string_view title) { add("", title, nullptr); }

void Options::add(std::string_view spelling, std::string_view help,
                  Action action) {
  options.push_back({spelling, help, std::move(action)});
}

void Options::flag(std::string_view spelling, std::string_view help,
                   bool &target) {
  add(spelling, help, [&target](std::string_view) { target = true; });
}

void Options::text(std::string_view spelling, std::string_view help,
                   std::string &target) {
  add(spelling, help, [spelling, &target](std::string_view value) {
    if (value.empty())
      reject(spelling, value, "a name");
    target = value;
  });
}

void Options::count(std::string_view spelling, std::string_view help,
                    int64_t &target, int64_t least) {
  add(spelling, help, [spelling, &target, least](std::string_view value) {
    std::optional<int64_t> number = parseInteger<int64_t>(value);
    if (!number || *number < least)
      reject(spelling, value, concat("a whole number of at least ", least));
    target = *number;
  });
}

void Options::seed(std::optional<uint64_t> &target) {
  add("--seed N", "repeat the random draws of an earlier run",
      [&target](std::string_view value) {
        target = parseInteger<uint64_t>(value);
        if (!target)
          reject("--seed", value, "a whole number of at least 0");
      });
}

size_t Options::findChoice(std::string_view spelling, std::string_view value) {
  auto words = split(spelling.substr(spelling.find(' ') + 1), '|');
  auto found = std::ranges::find(words, toLower(value));
  if (found == words.end())
    reject(spelling, value, concat("one of ", listNames(words)));
  return found - words.begin();
}

const Options::Option &Options::find(std::string_view name) const {
  std::vector<std::string_view> names;
  for (const Option &option : options) {
    if (getName(option.spelling) == name)
      return option;
    names.push_back(getName(option.spelling));
  }
  std::string hint = suggest(name, names);
  failUsage("unknown option '", name, "'",
            hint.empty() ? "; --help lists the options" : hint);
}

std::string Options::formatHelp() const {
  constexpr size_t helpColumn = 27;
  std::string text = usage + "\n";
  for (const Option &option : options) {
    if (!option.action) {
      text += concat('\n', option.help, ":\n");
      continue;
    }
    // Such an option is for Bourse's own use.
    if (option.help.empty())
      continue;
    std::string left = concat("  ", option.spelling, "  ");
    if (left.size() > helpColumn) {
      text += concat("  ", option.spelling, '\n');
      left.clear();
    }
    left.resize(helpColumn, ' ');
    text += concat(left, option.help, '\n');
  }
  return text;
}

Arguments Options::parseLeading(Arguments arguments) const {
  while (!arguments.empty()) {
    std::string_view word = arguments.front();
    if (word.size() < 2 || word.front() != '-')
      break;
    arguments = arguments.subspan(1);
    if (word == "--help" || word == "-h") {
      writeOutput(formatHelp());
      throw Error{"", Success};
    }
    size_t equals = word.find('=');
    const Option &option = find(word.substr(0, equals));
    bool takesValue = getName(option.spelling) != option.spelling;
    if (equals != word.npos) {
      if (!takesValue)
        failUsage(option.spelling, " takes no value");
      option.action(word.substr(equals + 1));
    } else if (!takesValue) {
      option.action("");
    } else if (arguments.empty() ||
               (std::string_view(arguments.front()).starts_with("--") &&
                !option.spelling.ends_with(" OPTION"))) {
      failUsage(word, " needs a value: ", option.spelling);
    } else {
      option.action(arguments.front());
      arguments = arguments.subspan(1);
    }
  }
  return arguments;
}

std::vector<std::string> Options::parseMixed(Arguments arguments) const {
  std::vector<std::string> words;
  while (!(arguments = parseLeading(arguments)).empty()) {
    words.emplace_back(arguments.front());
    arguments = arguments.subspan(1);
  }
  return words;
}

void Options::parse(Arguments arguments) const {
  if (Arguments rest = parseLeading(arguments); !rest.empty())
    failUsage("unexpected argument '", rest.front(),
              "'; --help lists the options");
}

} // namespace bourse::base
