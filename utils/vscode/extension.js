// Starts `bourse lsp` for the four languages.
const vscode = require("vscode");
const {LanguageClient} = require("vscode-languageclient/node");

let client;

exports.activate = async () => {
  const command = vscode.workspace.getConfiguration("bourse").get("path");
  const documentSelector = ["stl", "mlang", "markont", "marz", "marz-plain", "marz-index"]
      .map(language => ({language}));
  client = new LanguageClient("bourse", "Bourse", {command, args: ["lsp"]}, {documentSelector});
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(
        `Cannot start "${command} lsp". Install Bourse, or set bourse.path.`);
  }
};

exports.deactivate = () => client?.isRunning() ? client.stop() : undefined;
