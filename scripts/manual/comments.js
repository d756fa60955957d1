/** The doc comments of models and options, read from the built declarations: the manual says what hover says. */
const path = require('node:path');
const ts = require('typescript');

const declarations = (name) => path.join(__dirname, `../../dist/src/${name}/registry.d.ts`);
const program = ts.createProgram(['models', 'schemes'].map(declarations), {
  strict: true,
  types: [],
  lib: ['lib.es2022.d.ts'],
});
const checker = program.getTypeChecker();

function typeOf(folder, constant) {
  const file = program.getSourceFile(declarations(folder));
  const symbols = checker.getSymbolsInScope(file.endOfFileToken, ts.SymbolFlags.Variable);
  return checker.getTypeOfSymbol(
    checker.getExportSymbolOfSymbol(symbols.find(({ name }) => name === constant)),
  );
}

function commentOf(symbol, owner) {
  const comment = ts.displayPartsToString(symbol.getDocumentationComment(checker)).replace(/\s*\n\s*/g, ' ');
  if (!comment) throw new Error(`${owner}: ${symbol.name} has no doc comment.`);
  return comment;
}

/** Pairs of name and comment. */
const optionsOf = (type, owner) =>
  type.getProperties().map((option) => [option.name, commentOf(option, owner)]);

/** By the model's name: its `summary` and its `options`. */
function modelComments() {
  const entries = typeOf('models', 'MODELS')
    .getProperties()
    .map((symbol) => {
      const [options] = checker.getTypeOfSymbol(symbol).getCallSignatures()[0].getParameters();
      const type = checker.getTypeOfSymbol(options).getNonNullableType();
      return [symbol.name, { summary: commentOf(symbol, 'model'), options: optionsOf(type, symbol.name) }];
    });
  return Object.fromEntries(entries);
}

/** The options of each entry of the registry, in its order. */
function schemeOptions() {
  return checker.getTypeArguments(typeOf('schemes', 'REGISTRY')).map((scheme) => {
    const [name, options] = checker.getTypeArguments(scheme);
    return optionsOf(options, name.value);
  });
}

module.exports = { modelComments, schemeOptions };
