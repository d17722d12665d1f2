// Compares Ridley's HTML scanner with parse5 and with node's URL class, on generated pages.
// Usage: compare.js SCANNER [PAGES [SEED]]
'use strict';

const {execFileSync} = require('child_process');
const parse5 = require('parse5');
const {Generator} = require('./generate.js');

const [scanner, count = 10000, seed = 1] = process.argv.slice(2);
const HTML = 'http://www.w3.org/1999/xhtml';
const SVG = 'http://www.w3.org/2000/svg';

const parse = page => parse5.parse(page, {scriptingEnabled: false, sourceCodeLocationInfo: true});
const attribute = (node, name) => node.attrs.find(next => next.name === name)?.value;
const isForeign = node => node.tagName !== undefined && node.namespaceURI !== HTML;
const is = (node, name, space = HTML) => node.tagName === name && node.namespaceURI === space;
const start = node => node.sourceCodeLocation.startOffset;

function descendants(node, intoTemplates) {
    const children = (intoTemplates && node.content || node).childNodes ?? [];
    return children.flatMap(child => [child, ...descendants(child, intoTemplates)]);
}

// Tells whether parse5 7.1 may have parsed this node differently from the HTML standard. Pages with such a node are
// not compared. tests/unit/html_test.cpp covers the main cases instead.
function isMisreadByParse5(node) {
    // In the body, parse5 reads the content of a noframes element as markup instead of text.
    if (is(node, 'noframes'))
        return !/^(head|html|frameset)$/.test(node.parentNode.tagName);
    if (!isForeign(node))
        return false;
    const inside = descendants(node, true).filter(next => next.namespaceURI === HTML);
    const end = node.sourceCodeLocation.endTag?.startOffset;
    // parse5 has three faults in SVG and MathML. It does not recognise CDATA in an integration point. It lets an
    // end tag in HTML content close an integration point. And it mistakes foreign elements for HTML elements of the
    // same name when it resets the insertion mode or generates implied end tags.
    return node.childNodes.some(child => child.data?.startsWith('[CDATA[')) ||
           inside.some(next => end !== undefined && !next.sourceCodeLocation?.endTag &&
                               !/^(base|br|hr|img|input|keygen|meta)$/.test(next.tagName)) ||
           (/^(caption|colgroup|frameset|html|select|t(body|d|emplate|h|r))$/.test(node.tagName) &&
            inside.some(next => /^(select|table|template)$/.test(next.tagName))) ||
           /^(option|rb|rt)$/.test(node.tagName);
}

const textOf = node => node.childNodes.map(child => child.value ?? '').join('');

// Tells what ends an SVG script: its own end tag ('own'), another tag ('other') or the end of the page ('page'). A
// stray end tag leaves no node in the tree, so end tags are first rewritten as start tags.
function endOfSvgScript(page, script) {
    const rest = page.slice(script.sourceCodeLocation.startTag.endOffset);
    const startTags = rest.replace(/<[a-z/][^>]*/gi, tag => tag.replace(/^<\/(?=[a-z])/i, '<end-'));
    const next = descendants(parse('x<svg>' + startTags)).filter(node => node.tagName && node.sourceCodeLocation)
                     .sort((a, b) => start(a) - start(b))[1];
    return !next ? 'page' : next.tagName === 'end-script' ? 'own' : 'other';
}

// Tells whether the page is truncated. A page is complete if a comment appended to it is parsed as a comment. It is
// also complete if it ends in text that needs no end tag, as after <plaintext> or <title/>.
function isCutOff(page, all) {
    const probed = descendants(parse(page + '<!--probe-->'), true);
    const isWhole = !page.endsWith('<') &&
                    probed.some(node => node.data === 'probe' && start(node) === page.length);
    return all.some(node => isSvgScript(page, node) && endOfSvgScript(page, node) === 'page') ||
           !(isWhole || all.some(node => is(node, 'plaintext') || isEndlessText(page, node)));
}

function isEndlessText(page, node) {
    return /^(iframe|noembed|noframes|style|textarea|title|xmp)$/.test(node.tagName) && !isForeign(node) &&
           closesItself(page, node) &&
           !RegExp(`</${node.tagName}[\\s/>]`, 'i').test(page.slice(node.sourceCodeLocation.startTag.endOffset));
}

function isSvgScript(page, node) {
    return is(node, 'script', SVG) && !closesItself(page, node);
}

function closesItself(page, node) {
    const {startTag} = node.sourceCodeLocation;
    const alone = parse(`<svg>${page.slice(startTag.startOffset, startTag.endOffset)}x`);
    return descendants(alone).find(next => next.tagName === node.tagName).childNodes.length === 0;
}

function scriptsOf(page, nodes) {
    const isTurtle = node => /^\s*text\/turtle\s*(;|$)/i.test(attribute(node, 'type') ?? '');
    return nodes.filter(node => (is(node, 'script') || isSvgScript(page, node)) && isTurtle(node))
        .sort((a, b) => start(a) - start(b))
        .flatMap(node => {
            const end = isForeign(node) ? endOfSvgScript(page, node)
                                        : node.sourceCodeLocation.endTag ? 'own' : 'page';
            return {own: [textOf(node)], other: ['(refused)'], page: []}[end];
        });
}

function baseUrl(href, pageUrl) {
    try {
        const url = new URL(href, pageUrl);
        return /^(data|javascript):$/.test(url.protocol) ? pageUrl : url.href;
    } catch {
        return pageUrl;
    }
}

// Normalises a URL for comparison. Ridley keeps the author's spelling, which node does not, and percent-encodes
// every character that an IRI forbids. Also, Node 20 drops the last '/' when it resolves "x://h/..".
const normal = url => baseUrl(url, url).replace(/[\\{|^]/g, encodeURIComponent)
                                       .replace(/^(x:\/\/[^/?#]*)\/(?=[?#]|$)/, '$1');

// Ridley does not decode host names, so it accepts a host that is invalid only under IDNA. Such URLs are not
// compared.
const hasUncheckedHost = url => !URL.canParse(url) && /^\w+:\/\/([^/?#]*@)?[^/?#@]*(%2e|%41|[^\0-\x7F])/i.test(url);

// Returns what the scanner should print for a page, or null if parse5 cannot be trusted on that page.
function expected(page, pageUrl) {
    const tree = parse(page);
    const all = descendants(tree, true);
    // A frameset removes the body, and with it any noframes element that parse5 has misread.
    if (all.some(isMisreadByParse5) || /<noframes.*<frameset/is.test(page))
        return null;
    const nodes = descendants(tree, false);
    const base = nodes.find(node => is(node, 'base') && attribute(node, 'href') !== undefined);
    return [normal(base ? baseUrl(attribute(base, 'href'), pageUrl) : pageUrl), isCutOff(page, all) ? 'unexpected-end' : '',
            ...scriptsOf(page, nodes)];
}

function scan(pages, pageUrl) {
    const input = [pageUrl, ...pages.map(page => Buffer.from(page).toString('hex'))].join('\n') + '\n';
    return execFileSync(scanner, {input, encoding: 'utf8', maxBuffer: Infinity}).split('\n').map(line => {
        const [base = '', ...rest] = line.split(' ').slice(0, -1).map(hex => Buffer.from(hex, 'hex').toString());
        return [normal(base), ...rest];
    });
}

function compare(title, pages, pageUrl) {
    const found = scan(pages, pageUrl);
    const cases = pages.map((page, index) => ({page, expected: expected(page, pageUrl), found: found[index]}))
                      .filter(next => next.expected && !hasUncheckedHost(next.found[0]));
    const wrong = cases.filter(next => JSON.stringify(next.expected) !== JSON.stringify(next.found));
    for (const next of wrong.sort((a, b) => a.page.length - b.page.length).slice(0, 8))
        console.log(JSON.stringify(next));
    console.log(`${title}: ${cases.length} of ${pages.length} compared, ${wrong.length} differ`);
    if (wrong.length > 0 || cases.length < 0.8 * pages.length)
        process.exitCode = 1;
}

const generator = new Generator(Number(seed));
const many = (size, make) => Array.from({length: size}, make);
compare('tag soup', many(count, () => generator.page()), 'http://h/dir/page');
compare('nesting', many(count, () => generator.nest()), 'http://h/dir/page');
for (const pageUrl of ['http://h/dir/page?q', 'file:///dir/page', 'x://h/dir/page'])
    compare(`bases on ${pageUrl}`, many(count / 10, () => generator.pageWithUrl()), pageUrl);
