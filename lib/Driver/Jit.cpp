#include "bourse/Driver/Jit.h"

#include "bourse/Base/Error.h"
#include "runtime/Entries.h"

#include "llvm/ExecutionEngine/Orc/AbsoluteSymbols.h"
#include "llvm/ExecutionEngine/Orc/Debugging/DebuggerSupport.h"
#include "llvm/ExecutionEngine/Orc/EHFrameRegistrationPlugin.h"
#include "llvm/ExecutionEngine/Orc/LLJIT.h"
#include "llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h"
#include "llvm/TargetParser/Host.h"

using namespace llvm;
using namespace bourse;

static void check(Error error) {
  if (error)
    base::fail({}, "the JIT failed: ", toString(std::move(error)));
}

template <typename T>
static T check(Expected<T> result) {
  check(result.takeError());
  return std::move(*result);
}

int bourse::runInProcess(ArrayRef<std::string> objects,
                         base::Arguments arguments, bool debugInfo) {
  // The code is compiled already and has no constructors, so the JIT needs
  // neither the host's features nor a platform, which are slow to set up.
  std::unique_ptr<orc::LLJIT> jit =
      check(orc::LLJITBuilder()
                .setJITTargetMachineBuilder(orc::JITTargetMachineBuilder(
                    Triple(sys::getProcessTriple())))
                .setPlatformSetUp(orc::setUpInactivePlatform)
                .create());
  cast<orc::ObjectLinkingLayer>(jit->getObjLinkingLayer())
      .addPlugin(check(
          orc::EHFrameRegistrationPlugin::Create(jit->getExecutionSession())));
  // A debugger is a convenience; the program runs without its support too.
  if (debugInfo)
    consumeError(orc::enableDebuggerSupport(*jit));
  orc::SymbolMap runtime;
#define BOURSE_ENTRY(Result, name, parameters)                                 \
  runtime[jit->mangleAndIntern(#name)] = {                                     \
      orc::ExecutorAddr::fromPtr(&rt::name), JITSymbolFlags::Exported};
#include "runtime/Entries.def"
  check(
      jit->getMainJITDylib().define(orc::absoluteSymbols(std::move(runtime))));
  for (const std::string &object : objects)
    check(jit->addObjectFile(MemoryBuffer::getMemBufferCopy(object)));
  auto *main =
      check(jit->lookup("main")).toPtr<int(int, const char *const *)>();
  // From here on, running out of memory is the program's error to report.
  std::set_new_handler(nullptr);
  return main(static_cast<int>(arguments.size()), arguments.data());
}
