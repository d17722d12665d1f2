#!/usr/bin/env node
// Generates the API reference from the headers: node tests/api/reference.js [--write]
// It fails if a public name has no comment. Without --write, it also fails if docs/api.md is out of date.
'use strict';
const fs = require('fs');
const path = require('path');
const {publicDeclarations} = require('./declarations.js');

const root = path.join(__dirname, '..', '..');
const page = path.join(root, 'docs', 'api.md');
const marker = '<!-- The rest is drawn from the headers by tests/api/reference.js. -->\n';

// Maps each section of the reference to the path prefixes of its headers. If several prefixes match a header, the
// longest prefix decides.
const sections = {
    Terms: ['core/model/term_view', 'core/model/term', 'core/model/quad', 'core/model/', 'core/read/file_iri'],
    Reading: ['core/read/parse', 'core/engine/', 'core/read/', 'extras/threads/', 'extras/html/', 'core/model/syntax',
              'any_syntax', 'grammar/toolkit/parse_term', 'grammar/toolkit/embed', 'extras/tool/'],
    Diagnostics: ['core/diagnostic/result', 'core/diagnostic/'],
    Policies: ['core/policy/sink', 'core/policy/adaptors', 'core/policy/storage', 'core/policy/'],
    Writing: ['extras/write/', 'sorted_writer'],
    Dialects: ['dialect/', 'core/policy/dialect', 'core/state/'],
    Composing: ['grammar/toolkit/compose', 'grammar/toolkit/', 'grammar/terminal/', ''],
    Fuzzing: ['extras/fuzz/', 'extras/against/', 'against']};

function headersIn(folder) {
    return fs.readdirSync(path.join(root, 'include', 'ridley', folder), {withFileTypes: true})
        .flatMap(entry => entry.isDirectory() ? headersIn(folder + entry.name + '/') : folder + entry.name)
        .filter(name => name.endsWith('.hpp')).sort();
}

const isCode = line => line.startsWith('    ');

// Converts a comment to Markdown. Examples are indented in comments, which Markdown already treats as code, so only
// the other lines are escaped.
function prose(comment) {
    return comment.map(line => isCode(line) ? line : line.split('`').map((part, i) => i % 2 ? part : part.replace(/[<*]/g, '\\$&')).join('`')).join('\n');
}

const cell = text => text.replaceAll('|', '\\|');

function memberRows(members, owner = '') {
    return members.flatMap(group => [
        `| ${group.signatures.map(each => '`' + cell(owner + each) + '`').join('<br>')} | ${cell(prose(group.comment.filter(line => line && !isCode(line))).replaceAll('\n', ' '))} |`,
        ...(group.members.some(each => each.comment.length) ? memberRows(group.members, group.names[0] + '::') : [])]);
}

// Puts the `template <...>` part of a signature on a separate line.
function onLines(signature) {
    let depth = 0;
    const end = [...signature].findIndex(c => (depth += {'<': 1, '>': -1}[c] ?? 0) === 0 && c === '>');
    return signature.startsWith('template') ? signature.slice(0, end + 1) + '\n' + signature.slice(end + 2) : signature;
}

function entry(group) {
    const rows = memberRows(group.members);
    return [`### ${[...new Set(group.names)].map(name => '`' + name + '`').join(', ')}`,
            '```c++\n' + group.signatures.map(onLines).join('\n') + '\n```', prose(group.comment),
            ...(rows.length ? [['| Member | |', '|---|---|', ...rows].join('\n')] : [])].join('\n\n');
}

const sources = headersIn('').map(name => ({name, text: fs.readFileSync(path.join(root, 'include', 'ridley', name), 'utf8')}));
const groups = publicDeclarations(sources);
const problems = groups.flatMap(group => [group, ...group.members.filter(member => !member.mayLackComment)]
    .filter(each => !each.comment.length).map(each => `${group.file}: no comment on ${each.signatures[0]}`));

const starts = Object.values(sections).flat().sort((a, b) => b.length - a.length);
const entriesOf = start => groups.filter(group => starts.find(each => group.file.startsWith(each)) === start).map(entry);
const generated = Object.entries(sections).map(([title, files]) => [`## ${title}`, ...files.flatMap(entriesOf)].join('\n\n'));
const old = fs.readFileSync(page, 'utf8');
const wanted = old.slice(0, old.indexOf(marker) + marker.length) + '\n' + generated.join('\n\n') + '\n';
if (process.argv[2] === '--write')
    fs.writeFileSync(page, wanted);
else if (wanted !== old)
    problems.push('docs/api.md is out of date; run node tests/api/reference.js --write');
problems.forEach(problem => console.error(problem));
process.exitCode = problems.length ? 1 : 0;
