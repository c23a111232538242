// What passes ask of an operation, so that they need no list of them.
#ifndef BOURSE_DIALECT_INTERFACES_TD
#define BOURSE_DIALECT_INTERFACES_TD

include "mlir/IR/OpBase.td"

class Bourse_Trait<string name> : NativeOpTrait<name> {
  let cppNamespace = "::bourse";
}

class Bourse_Interface<string name> : OpInterface<name> {
  let cppNamespace = "::bourse";
}

// Traits.h says what these mean.
def Advisory : Bourse_Trait<"Advisory">;
def CountsCalls : Bourse_Trait<"CountsCalls">;
def GivesOrder : Bourse_Trait<"GivesOrder">;
def GivesPlace : Bourse_Trait<"GivesPlace">;
def NeverNumber : Bourse_Trait<"NeverNumber">;
def Waits : Bourse_Trait<"Waits">;

def ChargeOpInterface : Bourse_Interface<"ChargeOpInterface"> {
  let description = [{
    An operation that `bourse.market.prepay` can stand in for.
  }];
  let methods = [
    InterfaceMethod<"What it uses a unit of, or nothing for a step.",
                    "std::optional<::bourse::PaidOperation>", "getCharged">
  ];
}

def IndicatorOpInterface : Bourse_Interface<"IndicatorOpInterface"> {
  let description = [{
    An operation that gives the current value of some series.
  }];
  let methods = [
    InterfaceMethod<"Builds that series, from the same operands.",
                    "::mlir::Value", "buildSeries",
                    (ins "::mlir::OpBuilder &":$builder)>
  ];
}

def LanewiseOpInterface : Bourse_Interface<"LanewiseOpInterface"> {
  let description = [{
    Arithmetic that may stop the program, but can be tried on vectors.
  }];
  let methods = [
    InterfaceMethod<"Builds the results, and a mask of the lanes that must go one by one, "
                    "among them all that would stop.",
                    "std::pair<::mlir::Value, ::mlir::Value>", "buildLanes",
                    (ins "::mlir::ImplicitLocOpBuilder &":$builder,
                         "::mlir::ValueRange":$lanes)>
  ];
}

def GridAccessOpInterface : OpInterface<"GridAccessOpInterface"> {
  let cppNamespace = "::bourse";
  let description = "A read or a write of a Marz variable, by its name.";
  let methods = [
    InterfaceMethod<"The name.", "::mlir::StringAttr", "getVariableAttr">,
    InterfaceMethod<"Where it is looked for.", "::mlir::IntegerAttr", "getReachAttr">,
    InterfaceMethod<"Null until slots are numbered.", "::mlir::IntegerAttr", "getSlotAttr">,
    InterfaceMethod<"Sets the slot.", "void", "setSlotAttr", (ins "::mlir::IntegerAttr":$slot)>,
    InterfaceMethod<"Where the look-up starts.", "::mlir::Value", "getScope">
  ];
}

#endif // BOURSE_DIALECT_INTERFACES_TD
