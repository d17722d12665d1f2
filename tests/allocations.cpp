// Tests how much the parser allocates. It replaces `operator new`, so it must be a separate program. It checks
// that:
// - with borrowed storage, the bytes allocated do not depend on the length of the document;
// - a large statement is held in a few blocks, which an allocator can keep for reuse.

#include <ridley/trig.hpp>

#include <cstdlib>
#include <iostream>

namespace {
std::size_t allocated = 0;
std::size_t blocks = 0;

/// Returns the total bytes allocated while parsing `opening` followed by `copies` copies of `text`, or 0 on an
/// error.
std::size_t bytes_allocated(std::string_view opening, std::string_view text, int copies) {
    std::size_t const before = allocated;
    auto parser = ridley::make_push_parser<ridley::trig>(ridley::counter{}, {.base = "http://example.org/a/"});
    parser.write(opening);
    for (int i = 0; i < copies; ++i)
        parser.write(text);
    parser.write(opening.ends_with('{') ? "}" : "");
    return parser.finish() ? allocated - before : 0;
}
} // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
    allocated += size;
    ++blocks;
    if (void* const memory = std::malloc(size))
        return memory;
    throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

int main() {
    std::string_view const triples = R"(:s :p <../o>, "a\n"@en, [ :q ( 1 _:b :a\-b ) ] {| :by :x |} .)"
                                     "\n";
    int failures = 0;
    for (auto const& [opening, text] : {std::pair<std::string_view, std::string_view>{"PREFIX : <a:>", triples},
                                        {"PREFIX : <a:> :g {", triples},
                                        {"", "@prefix : <a:> . :g { :s :p :o }\n"},
                                        {"<s> <p> <o> .", "# a comment\n"}}) {
        std::size_t const few = bytes_allocated(opening, text, 1000);
        std::size_t const many = bytes_allocated(opening, text, 20000);
        std::cout << few << " and " << many << " bytes for " << text;
        failures += few == 0 || many != few ? 1 : 0;
    }

    std::string statement = "<a:s> <a:p> 0";
    for (int i = 0; i < 50000; ++i)
        statement += ", [ <a:q> 1 ]";
    statement += '.';
    blocks = 0;
    bool const is_read = static_cast<bool>(ridley::parse<ridley::trig>(statement, ridley::counter{}));
    std::cout << blocks << " blocks for a large statement\n";
    return failures + (is_read && blocks <= 10 ? 0 : 1);
}
