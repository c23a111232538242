// The dialect's traits, and the resources that its operations touch.
#ifndef BOURSE_DIALECT_TRAITS_H
#define BOURSE_DIALECT_TRAITS_H

#include "mlir/IR/OpDefinition.h"
#include "mlir/Interfaces/SideEffectInterfaces.h"

namespace bourse {

/// The operation serves a warning, and need not run at the bars that a scan
/// skips.
template <typename Op>
struct Advisory : mlir::OpTrait::TraitBase<Op, Advisory> {};

/// What the operation does depends on the number of calls under way.
template <typename Op>
struct CountsCalls : mlir::OpTrait::TraitBase<Op, CountsCalls> {};

/// The operation places or withdraws an order.
template <typename Op>
struct GivesOrder : mlir::OpTrait::TraitBase<Op, GivesOrder> {};

/// The operation may move the clock on to a later bar.
template <typename Op>
struct Waits : mlir::OpTrait::TraitBase<Op, Waits> {};

/// The result is a place of a Marz variable, and no value.
template <typename Op>
struct GivesPlace : mlir::OpTrait::TraitBase<Op, GivesPlace> {};

/// The result is a Marz value other than a number.
template <typename Op>
struct NeverNumber : mlir::OpTrait::TraitBase<Op, NeverNumber> {};

// Base.td says what each resource is.
#define BOURSE_RESOURCE(Name)                                                  \
  struct Name##Resource : mlir::SideEffects::Resource::Base<Name##Resource> {  \
    llvm::StringRef getName() final { return #Name; }                          \
  }
BOURSE_RESOURCE(Account);
BOURSE_RESOURCE(Books);
BOURSE_RESOURCE(Clock);
BOURSE_RESOURCE(Control);
BOURSE_RESOURCE(Grids);
BOURSE_RESOURCE(Memory);
BOURSE_RESOURCE(Notes);
BOURSE_RESOURCE(Output);
BOURSE_RESOURCE(Rentals);
BOURSE_RESOURCE(Settings);
BOURSE_RESOURCE(Steps);
BOURSE_RESOURCE(Storage);
#undef BOURSE_RESOURCE

} // namespace bourse

#endif // BOURSE_DIALECT_TRAITS_H
