// Finds the public declarations in the headers, together with their /// comments. It is not a C++ parser, and
// relies on the way the headers are formatted. Overloads, and declarations with no blank line between them, share
// the comment of the first declaration.
'use strict';

const lexeme = /\/\/.*|\/\*.*?\*\/|^#(?:.*\\\n)*.*|R"\([^]*?\)"|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+'|\w+|::|->|\s+|[^]/gm;
const attribute = /\b(RIDLEY_(INLINE|NOINLINE|COLD|DECL|LIFETIMEBOUND|VISIBLE)|inline|friend)\b ?|\[\[\w+\]\] ?/g;

function normalize(code) {
    return code.replace(attribute, '').replace(/detail::(lasting|option|base)_text/g, 'text').replace(/\s+/g, ' ')
        .replace(/([({]) /g, '$1').replace(/ ([,;)}])/g, '$1').trim();
}

// Splits the tokens inside one scope into declarations, each of the form {head, body, comment, followsBlankLine}.
function itemsOf(tokens) {
    const items = [];
    let item = {head: '', comment: []};
    let parentheses = 0;
    const close = () => {
        items.push(item);
        item = {head: '', comment: []};
    };
    for (let at = 0; at < tokens.length; ++at) {
        const token = tokens[at];
        if (token.startsWith('///<')) {
            Object.assign(item.head.trim() ? item : items.at(-1), {comment: [token.slice(5)], hasTrailingComment: true});
        } else if (token.startsWith('///')) {
            item.comment.push(token.slice(4));
        } else if (token.startsWith('#define RIDLEY_') && (item.comment.length || items.at(-1)?.isMacro)) {
            Object.assign(item, {head: token.match(/#define \w+(\(.*?\))?/)[0], isMacro: true});
            close();
        } else if (/^(\/[/*]|#)/.test(token) || /^RIDLEY_[A-Z_]+\(/.test(token + tokens[at + 1])) {
            at = token.startsWith('RIDLEY_') ? tokens.indexOf(')', at) : at;
        } else if (token === '{' && parentheses === 0) {
            const start = at;
            for (let depth = 1; depth !== 0; depth += {'{': 1, '}': -1}[tokens[++at]] ?? 0);
            const isValue = /(= .*|\w)\s*$/s.test(item.head) && !isScope(item.head) && !isFunction(item.head) || /requires\s*(\([^)]*\))?\s*$/.test(item.head);
            const isInitialiser = /\)\s*(noexcept\s*)?:.*\w$/s.test(item.head);
            if (isValue || isInitialiser) {
                item.head += tokens.slice(start, at + 1).join('');
            } else {
                item.body = tokens.slice(start + 1, at);
                close();
            }
        } else if (parentheses === 0 && (token === ';' || (token === ':' && /^\s*(public|private|protected)$/.test(item.head)))) {
            item.head.trim() ? close() : 0;
        } else {
            parentheses += {'(': 1, ')': -1}[token] ?? 0;
            item.followsBlankLine ||= !item.head.trim() && /\n\s*\n/.test(token);
            item.head += token;
        }
    }
    return items;
}

function withoutTemplate(head) {
    let text = normalize(head);
    for (let before; before !== text;)
        text = (before = text).replace(/^(template ?<[^<>]*)<[^<>]*>/, '$1');
    return text.replace(/^template ?<[^<>]*> ?/, '').replace(/^requires .*? (?=(class|struct) )/, '');
}

const isScope = head => /^(namespace|class|struct|enum)\b/.test(withoutTemplate(head));
const isFunction = head => /operator|^[^=]*\(/.test(withoutTemplate(head)) && !/^(using|concept) /.test(withoutTemplate(head));

function nameOf(head) {
    const text = withoutTemplate(head).replace(/^requires\s*(\(.*?\)|[\w:]+<.*?>+) /, '');
    const found = text.match(/^(?:#define|class|struct|enum class|concept|using) ([\w:]+)/) ?? text.match(/(operator ?(?:\(\)|[^(]+))\(/) ??
            text.replace('decltype(auto)', '').match(/^[^=]*?([\w:~]+)\(/) ?? text.match(/(\w+)\s*(=|\{|$)/);
    if (!found)
        throw new Error(`cannot tell the name of: ${text}`);
    return found[1];
}

function signatureOf(item) {
    const text = normalize(item.head);
    if (isFunction(item.head))
        return text.replace(/(\)( noexcept)?) : .*/, '$1');
    if (/^concept /.test(withoutTemplate(item.head)) || /^(template.*> )?constexpr /.test(text))
        return text.replace(/^((?:template <.*> )?(?:concept|constexpr) .*?\w)( = .*|\{\})$/, '$1');
    if (text.length > 116)
        return text.replace(/^((?:template <.*> )?using \w+) = .*/, '$1');
    return /^(class|struct) /.test(withoutTemplate(item.head)) ? text.replace(/ : detail::.*/, '') : text;
}

function isListed(item) {
    const text = withoutTemplate(item.head);
    const isForward = !item.body && /^(class|struct) [\w:]+$/.test(text);
    return !isForward && !/= (delete|default)$|^(static_assert|extern|template class|using (namespace|[\w:]+$))|^~|^friend (?!.*operator)/.test(text) &&
           !/^\s*friend (?![^]*operator)/.test(item.head) && !/detail::state&/.test(text) && !/^(detail::|boost::|::|rules$)/.test(nameOf(item.head)) &&
           !/^[\w:]+\(.*\) -> /.test(text);
}

function enumerators(body) {
    const items = itemsOf([...body.map(token => token === ',' ? ';' : token), ';']).map(item => ({...item, head: item.head.split('=')[0]}));
    return grouped(items);
}

function membersOf(item, hidden) {
    const kind = withoutTemplate(item.head);
    if (!item.body || !isScope(item.head) || /^struct \w+::/.test(kind))
        return [];
    if (kind.startsWith('enum'))
        return enumerators(item.body);
    let isPublic = kind.startsWith('struct');
    const own = itemsOf(item.body).filter(member => {
        const access = member.head.trim().match(/^(public|private|protected)$/);
        isPublic = access ? access[1] === 'public' : isPublic;
        return !access && isPublic && (isListed(member) || (member.comment.length && /= default$/.test(member.head)));
    });
    const base = hidden.get(kind.match(/ : detail::(\w+)/)?.[1]);
    const inherited = (base ? membersOf(base, hidden) : [])
        .map(group => ({...group, signatures: group.signatures.map(each => each.replace(`${nameOf(base.head)}(`, `${nameOf(item.head)}(`))}));
    return [...inherited, ...grouped(own, hidden)];
}

function grouped(items, hidden, space = '') {
    const groups = [];
    for (const [index, item] of items.entries()) {
        const name = space + nameOf(item.head);
        const follows = index !== 0 && !items[index - 1].hasTrailingComment && (!item.followsBlankLine || groups.at(-1).names.includes(name));
        if (item.comment.length || !follows)
            groups.push({names: [], signatures: [], comment: item.comment, members: []});
        const group = groups.at(-1);
        group.names.push(name);
        group.mayLackComment = !isFunction(item.head); // Data members and member types need no comment.
        group.signatures.push(signatureOf(item));
        group.members = group.members.length ? group.members : membersOf(item, hidden);
    }
    return groups;
}

// Returns the declarations of each public namespace. Classes in `detail` are recorded in `hidden`, because a public
// class may inherit members from one of them.
function scopesOf(tokens, space, hidden) {
    const own = [];
    const inner = [];
    for (const item of itemsOf(tokens)) {
        const name = normalize(item.head).match(/^namespace ?([\w:]*)/)?.[1];
        if (name !== undefined && item.body)
            inner.push(...scopesOf(item.body, name === 'literals' ? space : `${space}${name}::`, hidden));
        else if (!space.includes('detail::') && name === undefined && isListed(item))
            own.push(item);
        else if (item.body && isScope(item.head))
            hidden.set(nameOf(item.head), item);
    }
    return [{space: space.replace(/^ridley::/, ''), items: own}, ...inner];
}

// Takes the headers as [{name, text}], and returns their declarations as [{file, names, signatures, comment,
// members}].
exports.publicDeclarations = sources => sources.flatMap(({name, text}) => {
    const hidden = new Map();
    return scopesOf(text.match(lexeme), '', hidden).flatMap(({space, items}) => grouped(items, hidden, space))
        .map(group => ({...group, file: name}));
});
