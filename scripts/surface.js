/** Prints the public surface: each name that can be reached from the package's declarations, and the command line. */
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const ts = require('typescript');

const dist = path.join(__dirname, '../dist');
const entry = path.join(dist, 'src/index.d.ts');
const program = ts.createProgram([entry], { strict: true, types: [], lib: ['lib.es2022.d.ts'] });
const checker = program.getTypeChecker();

const lines = new Set();
const seen = new Set();
const isOurs = (symbol) =>
  symbol?.declarations?.some((node) => !program.isSourceFileDefaultLibrary(node.getSourceFile()));
const isHidden = (symbol) =>
  /^(__@|#|__#)/.test(symbol.escapedName) ||
  symbol.declarations?.some(
    (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier,
  );

/** A class or an interface goes by its name, and anything else by the way to it. */
function visit(type, way, above = []) {
  if (type.isStringLiteral()) return void lines.add(`${way} = '${type.value}'`);
  if (above.includes(type)) return;
  const inner = (other, further = way) => visit(other, further, [...above, type]);
  if (type.isUnionOrIntersection()) return type.types.forEach((part) => inner(part));
  if (type.isTypeParameter()) return void (type.getConstraint() && inner(type.getConstraint()));
  if (!(type.flags & ts.TypeFlags.Object)) return;
  if (
    type.symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) &&
    isOurs(type.symbol) &&
    type.getConstructSignatures().length === 0
  ) {
    if (way !== type.symbol.name) lines.add(`${way} = ${type.symbol.name}`);
    if (seen.has(type.symbol)) return;
    seen.add(type.symbol);
    way = type.symbol.name;
  }
  if (checker.isArrayLikeType(type))
    return checker.getTypeArguments(type).forEach((item) => checker.isTupleType(type) || inner(item));
  for (const { type: value } of checker.getIndexInfosOfType(type)) inner(value, `${way}.*`);
  if (!isOurs(type.symbol)) (type.typeArguments ?? []).forEach((item) => inner(item));
  for (const member of type.getProperties().filter((symbol) => isOurs(symbol) && !isHidden(symbol))) {
    lines.add(`${way}.${member.name}`);
    inner(checker.getTypeOfSymbol(member), `${way}.${member.name}`);
  }
  for (const signature of type.getCallSignatures()) {
    signature.parameters.forEach((parameter, i) =>
      inner(checker.getTypeOfSymbol(parameter), `${way}(${i + 1})`),
    );
    inner(signature.getReturnType(), `${way}()`);
  }
}

for (const exported of checker.getExportsOfModule(
  checker.getSymbolAtLocation(program.getSourceFile(entry)),
)) {
  const symbol = checker.getAliasedSymbol(exported);
  const isValue = exported.name in require('..');
  lines.add(`${isValue ? 'export' : 'export type'} ${exported.name}`);
  if (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))
    visit(checker.getDeclaredTypeOfSymbol(symbol), exported.name);
  else if (isValue) visit(checker.getTypeOfSymbol(symbol), exported.name);
}

for (const { name, checks, variants } of require('../dist/src/schemes/registry').SCHEMES) {
  for (const option of Object.keys(checks)) lines.add(`scheme '${name}' ${option}`);
  for (const [option, value] of variants.flatMap(Object.entries))
    lines.add(`scheme '${name}' ${option} = ${value}`);
}

const help = (...args) =>
  execFileSync(process.execPath, [path.join(dist, 'kernel/cli.js'), ...args, '--help'], { encoding: 'utf8' });
for (const [, command] of help()
  .split('Commands:')[1]
  .matchAll(/^ {2}(?!help)(\w+)/gm))
  for (const [, flags] of help(command).matchAll(/^ {2}(-.*?)(?: {2}|$)/gm))
    lines.add(`phasefield ${command} ${flags}`);

// A line for each owner, with its members, is short enough to read.
const owners = new Map();
for (const line of [...lines].sort()) {
  const [, owner, member] = /^(.*?)(?: = |\.(?=\w+$)| (?=\w+$)| (?=-))(.*)$/.exec(line);
  owners.set(owner, [...(owners.get(owner) ?? []), member]);
}
for (const [owner, members] of owners) console.log(`${owner}: ${members.join(' ')}`);
