// The table of languages.
#ifndef BOURSE_FRONTEND_LANGUAGES_H
#define BOURSE_FRONTEND_LANGUAGES_H

#include "bourse/Frontend/Import.h"
#include "bourse/Frontend/Survey.h"

namespace bourse {

ImportFunction importSTL, importMlang, importMarkont, importMarz;
SurveyFunction surveySTL, surveyMlang, surveyMarkont, surveyMarz;

struct Language {
  llvm::StringLiteral name;
  /// In lower case, with spaces between.
  llvm::StringLiteral extensions;
  ImportFunction *import;
  /// Null for the dialect, which has a server of its own.
  SurveyFunction *survey = nullptr;
};

/// The languages that have a front-end, and the dialect itself as `mlir`.
llvm::ArrayRef<Language> getLanguages();

/// These ignore letter case, and give null if nothing matches.
const Language *findLanguageByName(llvm::StringRef name);
const Language *findLanguageByPath(llvm::StringRef path);

} // namespace bourse

#endif // BOURSE_FRONTEND_LANGUAGES_H
