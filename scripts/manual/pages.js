/** The manual's pages of models and of schemes, from the registries. */
const { MODELS } = require('../../dist/src/models/registry');
const { SCHEMES } = require('../../dist/src/schemes/registry');
const { modelComments, schemeOptions } = require('./comments');

const NOTICE = '<!-- Written by `npm run manual` from the registries and their doc comments. -->';

const code = (text) => `\`${text}\``;
const unique = (items) => [...new Set(items)];
const models = Object.entries(MODELS).map(([name, create]) => [name, create()]);
const modelLink = (name) => `[${name}](models.md#${name.toLowerCase()})`;

function table(headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

const optionList = (options) => options.map(([name, comment]) => `- ${code(name)}: ${comment}`).join('\n');

function modelsPage() {
  const comments = modelComments();
  const sections = models.flatMap(([name, model]) => {
    const able = SCHEMES.filter((scheme) => scheme.accepts(model)).map((scheme) => scheme.name);
    const others = able.filter((scheme) => scheme !== model.defaults.scheme.name).map(code);
    return [
      `## ${name}`,
      comments[name].summary,
      ...model.latex().map((line) => `\`\`\`math\n${line}\n\`\`\``),
      `![${model.title}](images/models/${name}.png)`,
      optionList(comments[name].options),
      `Schemes: ${code(model.defaults.scheme.name)} by default${others.length > 0 ? `; also ${others.join(', ')}` : ''}.`,
    ];
  });
  return [
    '# Models',
    NOTICE,
    'Each is a function of `model`. The equations are those of the default options, and the picture is that of ' +
      '`model.NAME().run()`. See also [schemes](schemes.md) and [your own equations](own-equations.md).',
    table(
      ['Model', 'Title', 'Fields'],
      models.map(([name, { title, fields }]) => [
        modelLink(name),
        title,
        fields.map(code).join(', ') || 'curves',
      ]),
    ),
    ...sections,
  ].join('\n\n');
}

/** Such as `1 to 4`. */
function orders(scheme) {
  const all = unique(scheme.variants.map((variant) => scheme.traits(variant).order)).sort();
  return all.length > 2 ? `${all[0]} to ${all.at(-1)}` : all.join(', ');
}

/** Whether the variants have a trait: all, some or none. */
function share(scheme, trait) {
  const having = scheme.variants.filter((variant) => scheme.traits(variant)[trait]).length;
  return having === 0 ? 'no' : having === scheme.variants.length ? 'yes' : 'some forms';
}

function supported(scheme) {
  return models
    .filter(([, model]) => scheme.accepts(model))
    .map(([name]) => modelLink(name))
    .join(', ');
}

function schemesPage() {
  const options = schemeOptions();
  const isCommon = (option) =>
    options[0].some(([name, comment]) => name === option[0] && comment === option[1]);
  const heading = (scheme) => `${scheme.name}: ${scheme.title}`;
  const anchor = (scheme) =>
    heading(scheme)
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-');
  const overview = SCHEMES.map((scheme) => [
    `[${code(scheme.name)}](#${anchor(scheme)})`,
    scheme.title,
    orders(scheme),
    unique(scheme.variants.flatMap((variant) => scheme.traits(variant).decreasing ?? []))
      .map(code)
      .join(', ') || 'none',
    share(scheme, 'keepsMass'),
    share(scheme, 'adaptive'),
  ]);
  const sections = SCHEMES.flatMap((scheme, i) => {
    const steppers = unique(scheme.variants.flatMap(({ stepper }) => stepper ?? [])).map((name) =>
      code(`'${name}'`),
    );
    const common = options[i]
      .filter(([name]) => name in scheme.checks)
      .filter(isCommon)
      .map(([name]) => code(name));
    const facts = [
      ['When to choose it', scheme.about.advice],
      ['Law', scheme.about.law],
      ['Cost of a step', scheme.about.cost],
      ['Steppers', steppers.join(', ')],
      ['Common options', common.join(', ')],
      ['It needs', `${scheme.needs}: ${supported(scheme) || 'none with the default options'}.`],
    ];
    const own = options[i].filter((option) => !isCommon(option));
    return [
      `## ${heading(scheme)}`,
      facts
        .filter(([, fact]) => fact)
        .map(([label, fact]) => `- **${label}:** ${fact}`)
        .join('\n'),
      ...(own.length > 0 ? ['Its own options:', optionList(own)] : []),
    ];
  });
  return [
    '# Schemes',
    NOTICE,
    'Choose one with `.scheme(name, options)`. Where a name stands twice, the model decides which is meant. The tests hold ' +
      'each scheme to this table on the models that it accepts. "Never rises" names the column of `run.history`.',
    table(['Name', 'Scheme', 'Orders', 'Never rises', 'Keeps mass', 'Adaptive'], overview),
    '## Common options',
    optionList(
      options[0].filter(
        (option) => options.filter((list) => list.some(([name]) => name === option[0])).length > 1,
      ),
    ),
    ...sections,
  ].join('\n\n');
}

module.exports = { 'docs/models.md': modelsPage, 'docs/schemes.md': schemesPage };
