// Generates random malformed HTML pages and random URLs. The same seed always gives the same output.
'use strict';

const words = text => text.split(' ');

const elements = {
    foreign: words('svg svg svg math math g foreignObject desc title mi mtext mglyph annotation-xml'),
    text: words('title textarea style xmp iframe noembed noframes noscript script'),
    blocks: words('div p p span x-y li ul dd dt h1 h2 button form object pre br hr img ruby rt rb option dialog'),
    formatting: words('a a b b i font nobr p div'),
    tables: words('table table tr td td th tbody caption colgroup col'),
    lists: words('select select option input keygen template template'),
    outline: words('html head body frameset frameset frame noscript noframes meta template'),
};

const attributes = [
    ' a', ' a=b', ' a=b/', ' a = "b"', ` title="> <!-- "`, ` title='<script type=text/turtle>'`, ' =', ` ="`,
    ` a"b`, '/ ', ` a=''b`, ' color=red', ' type=hidden', ' encoding=TEXT/html',
    ' encoding="application/xhtml+xml"', '\n\f',
];

const edgeCases = [
    'x', ' ', '\r\n', '\0', '&#32;', '&amp', 'é', '< ', '<3', '>', '</>', '</ x>', '<?x>', '<!x>', '<!>', '<!-->',
    '<!--->', '<!---->', '<!--', '<!--!>', '<!---!>', '-->', '--!>', '--', '<!-- <p> -->', '<![CDATA[', ']]>',
    '<![CDATA[ > <!-- ]]>', '<![cdata[>', '<!DOCTYPE html>', '<!doctype x "> <!-- ">', '"', `'`, '<a b="',
    '<scr\0ipt>', '<plaintext>',
];

const scriptTexts = [
    'x', 'é', '<a:s>', '&lt;', '&#x41', '&#150;', '&ampx', '\r\n', '\r', '<!--', '-->', '<!-->', '-', '<script>',
    '<SCRIPT/', '<scripts', '</scripts>', '</script', '</script>', '<![CDATA[<a:s>&lt;]]>', 'x\0x',
];

const types = [
    ...Array(8).fill('type="text/turtle"'), 'type=text/turtle', `TYPE = '\fText/Turtle ;a=b'`, 'type=text&#47turtle',
    'type=text/turtle/', 'type=x type=text/turtle', 'type="text/turtle x"', 'type', '',
];

const urlStarts = [
    '', '', '', ' \x01', '/', '\\', '//', '\\\\', '/\\/', 'http:', 'HTTP:/', 'https:', 'ht\ntps://', 'ws:\\',
    'x://', 'file:', 'file://', 'data:', 'javascript:',
];
const urlPieces = [
    'ab', 'c2', '/', '/', '/', '\\', '\\', '.', '..', '/../', '%2e', '%2E%2e', '?', '#', ':81', ':99999', '@', '\t',
    '\n', '\r', 'é', '{', '%41', '&amp;', '&amp', '&amp=', '&ampx', '&AMP', '&lt', '&copy=', '&copyx', '&x', '&#38',
    '&#x26;', '&#0000000233;', '&#128', '&#x81;', '&#0;', '&#xD800;', '&#99999999999;', '&#9;', '&#92;', '&#;',
    '&#x', ' ', '\0', '\f',
];

class Generator {
    constructor(seed) { this.state = seed; }

    below(bound) {
        this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
        return Math.floor(this.state / 2 ** 32 * bound);
    }
    oneIn(n) { return this.below(n) === 0; }
    pick(list) { return list[this.below(list.length)]; }
    some(most, make) { return Array.from({length: this.below(most + 1)}, make); }

    tag(opening, name) {
        const rest = this.oneIn(4) ? this.some(2, () => this.pick(attributes)).join('') : '';
        return opening + (this.oneIn(10) ? name.toUpperCase() : name) + rest + (this.oneIn(12) ? '/>' : '>');
    }

    script(serial) {
        const text = this.oneIn(2) ? this.some(4, () => this.pick(scriptTexts)).join('') : '&lt;';
        return `<script ${this.pick(types)}>${serial}${text}${this.tag('</', 'script')}`;
    }

    // Generates a page of random markup. Each page uses only a few kinds of element, and mostly closes elements
    // that it has opened, so that its tags are likely to interact.
    page() {
        const kinds = [elements.foreign, ...this.some(3, () => this.pick(Object.values(elements)))];
        const opened = ['p'];
        const piece = (_, serial) => {
            const choice = this.below(20);
            if (choice < 9)
                return this.tag('<', opened[opened.length] = this.pick(this.pick(kinds)));
            if (choice < 14)
                return this.tag('</', this.pick(this.oneIn(5) ? this.pick(kinds) : opened));
            if (choice < 17)
                return this.script(serial);
            return choice < 18 ? `<base ${this.oneIn(8) ? 'x' : 'href'}=${serial}/>` : this.pick(edgeCases);
        };
        const page = this.pick(['<!DOCTYPE html>', '<html>']) + this.some(40, piece).join('') + this.script('last');
        return this.oneIn(5) ? page.slice(0, 6 + this.below(page.length - 6)) : page;
    }

    // Generates tags without attributes, from a few names, mixed with SVG. This reaches the tree construction rules
    // that apply only after a particular sequence of tags. A script after each group shows the outcome: its "&#32;"
    // is decoded if the script was read as SVG, and is not decoded if it was read as HTML.
    nest() {
        const kinds = Object.values(elements).filter(kind => kind !== elements.text);
        const names = ['svg', this.pick(elements.foreign), ...this.some(5, () => this.pick(this.pick(kinds)))];
        const piece = (_, serial) => this.oneIn(12) ? this.pick(['x', ' ', `<base href=${serial}/>`])
                                                    : this.pick(['<', '<', '</']) + this.pick(names) + '>';
        const probe = () => `<svg></${this.pick(names)}><script type=text/turtle>&#32;</script>`;
        const round = () => this.some(8, piece).join('') + probe();
        return this.pick(['<!DOCTYPE html>', '<html>']) + round() + this.some(2, round).join('');
    }

    pageWithUrl() {
        return `<base href="${this.pick(urlStarts)}${this.some(6, () => this.pick(urlPieces)).join('')}">`;
    }
}

module.exports = {Generator};
