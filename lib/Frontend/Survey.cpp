#include "bourse/Frontend/Survey.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace llvm;
using namespace bourse;

std::string Survey::Signature::spell() const {
  return name + '(' + join(parameters, ", ") + ')';
}

std::string Survey::describe(StringRef function) const {
  SmallVector<StringRef> texts;
  for (const Signature &form : signatures)
    if (form.name == function && !form.description.empty())
      texts.push_back(form.description);
  return join(texts, " ");
}

void Survey::printLibrary(raw_ostream &out) const {
  MapVector<StringRef, SmallVector<StringRef>> topics;
  StringSet<> seen;
  // A function whose first form has no description stands out, under no topic.
  for (const Signature &form : signatures)
    if (seen.insert(form.name).second)
      topics[form.topic].push_back(form.name);
  for (const auto &[topic, functions] : topics) {
    out << "### " << topic
        << "\n\n| function | what it gives or does |\n| --- | --- |\n";
    for (StringRef function : functions) {
      ListSeparator next("<br>");
      out << "| ";
      for (const Signature &form : signatures)
        if (form.name == function)
          out << next << '`' << form.spell() << '`';
      out << " | " << describe(function) << " |\n";
    }
    out << '\n';
  }
}
