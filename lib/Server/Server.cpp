#include "bourse/Server/Server.h"

#include "Queries.h"

#include "llvm/Support/LSP/Transport.h"

#include <map>

namespace bourse::server {

namespace json = llvm::json;

static bool fromJSON(const json::Value &value, Request &request,
                     json::Path path) {
  json::ObjectMapper outer(value, path);
  const json::Value *identity =
      outer ? value.getAsObject()->get("textDocument") : nullptr;
  if (!identity) {
    path.report("expected a text document");
    return false;
  }
  json::ObjectMapper inner(*identity, path.field("textDocument"));
  std::vector<lsp::TextDocumentContentChangeEvent> changes;
  bool isSound = inner && inner.map("uri", request.uri) &&
                 inner.mapOptional("languageId", request.languageId) &&
                 inner.map("text", request.text) &&
                 inner.map("version", request.version) &&
                 outer.mapOptional("position", request.position) &&
                 outer.mapOptional("range", request.range) &&
                 outer.mapOptional("contentChanges", changes);
  // The server asks for the whole text at each change.
  if (!changes.empty())
    request.text = std::move(changes.back().text);
  const json::Object *context = value.getAsObject()->getObject("context");
  if (const json::Array *only = context ? context->getArray("only") : nullptr)
    request.wantsFixes =
        llvm::is_contained(*only, "quickfix") || llvm::is_contained(*only, "");
  return isSound;
}

namespace {
class Server {
public:
  enum class Stage : uint8_t { New, Serving, ShutDown };

  Server(const Compiler &compiler, lsp::JSONTransport &transport);
  /// Gives false for `exit`.
  bool receive(llvm::StringRef text);

  Stage stage = Stage::New;

private:
  using Reply = lsp::Callback<json::Value>;

  void initialize(const Client &capabilities, Reply reply);
  void shutDown(const lsp::NoParams &, Reply reply) {
    stage = Stage::ShutDown;
    reply(nullptr);
  }
  void ignore(const lsp::NoParams &) {}
  void update(const Request &request);
  void close(const Request &request);
  /// Replies with what `query` finds in the request's document, or with null if
  /// that is not open.
  template <Query query>
  void answer(const Request &request, Reply reply) {
    auto found = documents.find(request.uri);
    reply(found == documents.end() ? json::Value(nullptr)
                                   : query(client, *found->second, request));
  }

  const Compiler &compiler;
  lsp::JSONTransport &transport;
  lsp::MessageHandler handler;
  Client client;
  lsp::OutgoingNotification<json::Value> publish;
  std::map<std::string, std::unique_ptr<Document>> documents;
};
} // namespace

Server::Server(const Compiler &compiler, lsp::JSONTransport &transport)
    : compiler(compiler), transport(transport), handler(transport),
      publish(handler.outgoingNotification<json::Value>(
          "textDocument/publishDiagnostics")) {
  handler.method("initialize", this, &Server::initialize);
  handler.method("shutdown", this, &Server::shutDown);
  handler.notification("initialized", this, &Server::ignore);
  handler.notification("textDocument/didOpen", this, &Server::update);
  handler.notification("textDocument/didChange", this, &Server::update);
  handler.notification("textDocument/didClose", this, &Server::close);
  handler.method("textDocument/codeAction", this, &Server::answer<listFixes>);
  handler.method("textDocument/completion", this, &Server::answer<complete>);
  handler.method("textDocument/definition", this,
                 &Server::answer<locateDefinition>);
  handler.method("textDocument/documentSymbol", this,
                 &Server::answer<listSymbols>);
  handler.method("textDocument/hover", this, &Server::answer<hover>);
  handler.method("textDocument/semanticTokens/full", this,
                 &Server::answer<listUnread>);
  handler.method("textDocument/signatureHelp", this,
                 &Server::answer<helpWithCall>);
}

bool Server::receive(llvm::StringRef text) {
  llvm::Expected<json::Value> parsed = json::parse(text);
  const json::Object *message = parsed ? parsed->getAsObject() : nullptr;
  const json::Value *id = message ? message->get("id") : nullptr;
  auto refuse = [&](lsp::ErrorCode code, const std::string &reason) {
    transport.reply(id ? *id : json::Value(nullptr),
                    llvm::make_error<lsp::LSPError>(reason, code));
    return true;
  };
  if (!parsed)
    return refuse(lsp::ErrorCode::ParseError, toString(parsed.takeError()));
  std::optional<llvm::StringRef> method =
      message ? message->getString("method") : std::nullopt;
  // The server asks nothing, so it awaits no response.
  if (!method)
    return (message && (message->get("result") || message->get("error"))) ||
           refuse(lsp::ErrorCode::InvalidRequest, "a message needs a method");
  const json::Value *given = message->get("params");
  json::Value parameters = given ? *given : json::Value(nullptr);
  if (!id)
    return method != "exit" &&
           (stage != Stage::Serving ||
            handler.onNotify(*method, std::move(parameters)));
  if (stage == Stage::ShutDown)
    return refuse(lsp::ErrorCode::InvalidRequest,
                  "the server has been shut down");
  if (stage == Stage::New && method != "initialize")
    return refuse(lsp::ErrorCode::ServerNotInitialized,
                  "the first request must be 'initialize'");
  if (stage == Stage::Serving && method == "initialize")
    return refuse(lsp::ErrorCode::InvalidRequest,
                  "the server has been initialized already");
  return handler.onCall(*method, std::move(parameters), *id);
}

void Server::initialize(const Client &capabilities, Reply reply) {
  client = capabilities;
  stage = Stage::Serving;
  json::Object offered{
      {"textDocumentSync",
       json::Object{
           {"openClose", true},
           {"change", static_cast<int>(lsp::TextDocumentSyncKind::Full)}}},
      {"completionProvider",
       json::Object{{"triggerCharacters", {"$", "%", "@"}}}},
      {"definitionProvider", true},
      {"documentSymbolProvider", true},
      {"hoverProvider", true},
      {"signatureHelpProvider",
       json::Object{{"triggerCharacters", {"(", ","}}}}};
  if (client.takesFixes)
    offered["codeActionProvider"] =
        json::Object{{"codeActionKinds", {"quickfix"}}};
  if (client.takesTokens)
    offered["semanticTokensProvider"] = json::Object{
        {"legend", json::Object{{"tokenTypes", {"comment"}},
                                {"tokenModifiers", json::Array()}}},
        {"full", true}};
  reply(json::Object{{"serverInfo", json::Object{{"name", "bourse"}}},
                     {"capabilities", std::move(offered)}});
}

static std::string getPath(const std::string &uri) {
  if (std::optional<lsp::URIForFile> file =
          llvm::expectedToOptional(lsp::URIForFile::fromURI(uri)))
    return file->file().str();
  return uri;
}

void Server::update(const Request &request) {
  std::string path = getPath(request.uri);
  auto known = documents.find(request.uri);
  const Language *language = known == documents.end()
                                 ? findLanguageByName(request.languageId)
                                 : &known->second->language;
  if (!language)
    language = findLanguageByPath(path);
  if (!language || !language->survey || !request.text)
    return;
  const Document &document =
      *(documents[request.uri] = std::make_unique<Document>(
            compiler, *language, path, *request.text));
  json::Object parameters{
      {"uri", request.uri},
      {"diagnostics", listDiagnostics(client, document, request)}};
  if (request.version && client.takesVersions)
    parameters["version"] = *request.version;
  publish(std::move(parameters));
}

void Server::close(const Request &request) {
  if (documents.erase(request.uri))
    publish(json::Object{{"uri", request.uri}, {"diagnostics", json::Array()}});
}

bool serve(const Compiler &compiler) {
  lsp::JSONTransport transport(stdin, llvm::outs());
  lsp::JSONTransportInputOverFile input(stdin);
  Server server(compiler, transport);
  // The transport's own loop would answer whatever the stage.
  for (std::string text; !input.isEndOfInput() && !input.hasError();)
    if (succeeded(input.readMessage(text)) && !server.receive(text))
      break;
  return server.stage == Server::Stage::ShutDown;
}

} // namespace bourse::server
