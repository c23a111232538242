// What an editor needs to know of a source. It comes from the front-end's own
// reader, and is there however broken the program is.
#ifndef BOURSE_FRONTEND_SURVEY_H
#define BOURSE_FRONTEND_SURVEY_H

#include "bourse/Frontend/Source.h"

namespace bourse {

struct Stretch {
  /// The end counts too, since a cursor there still touches it.
  bool touches(Offset offset) const { return start <= offset && offset <= end; }

  Offset start = 0, end = 0;
};

struct Survey {
  struct Symbol {
    enum Kind : uint8_t { Variable, Function, Class, Block };

    Kind kind;
    std::string name;
    /// Its heading, as a hover shows it.
    std::string detail;
    Stretch nameAt, whole;
    std::vector<Symbol> members;
  };

  /// A name, and where it is defined.
  struct Link {
    Stretch use, definition;
  };

  struct Signature {
    std::string spell() const;

    std::string name;
    std::vector<std::string> parameters;
    /// A library's function has these, in at least one of its forms.
    std::string topic{}, description{};
  };

  struct Call {
    std::string name;
    /// The name; and what stands between the brackets, or has been typed there.
    Stretch nameAt, arguments;
    std::vector<Offset> commas;
  };

  /// What all forms of a function say of it, as Markdown.
  std::string describe(llvm::StringRef function) const;
  /// The described functions, as the manual's tables.
  void printLibrary(llvm::raw_ostream &out) const;

  std::vector<Symbol> outline;
  /// Names that are used without being declared.
  std::vector<std::string> names;
  std::vector<Link> links;
  std::vector<Signature> signatures;
  /// In the order in which they open.
  std::vector<Call> calls;
  std::vector<llvm::StringRef> keywords;
  /// Text that is never read, each piece within a line.
  std::vector<Stretch> unread;
  /// The characters that the columns of messages do not count, in order.
  std::vector<Offset> uncounted;
};

/// It may emit diagnostics, which only repeat those of an import.
using SurveyFunction = Survey(const Source &);

} // namespace bourse

#endif // BOURSE_FRONTEND_SURVEY_H
