#include "bourse/Stepper/Stepper.h"

#include "BookView.h"
#include "GridView.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Restore.h"

namespace bourse::stepper {

int stepThrough(std::string_view source, const std::function<int()> &run) {
  std::optional<base::Error> refusal;
  {
    Pacer pacer;
    GridView grid(pacer);
    BookView book(pacer, source);
    base::Restore noGrid(rt::gridOnlooker);
    base::Restore noBook(rt::bookOnlooker);
    rt::gridOnlooker = &grid;
    rt::bookOnlooker = &book;
    refusal = pacer.drive(run);
  }
  if (!refusal)
    return base::Success;
  // It is the help, or what is wrong with an option.
  (refusal->status == base::Success ? base::writeOutput
                                    : base::writeError)(refusal->message);
  return refusal->status;
}

} // namespace bourse::stepper
