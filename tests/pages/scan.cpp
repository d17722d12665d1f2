// Prints what the scanner finds in each page, for compare.js. Texts go both ways in hexadecimal: a line of input is
// a page, and a line of output is its base, the code of the fault that ends it, and its scripts.
#include <ridley/extras/html/scan_page.hpp>

#include <iostream>

namespace {

namespace detail = ridley::detail;

std::string from_hex(std::string_view digits) {
    std::string text;
    for (; digits.size() > 1; digits.remove_prefix(2))
        text += static_cast<char>(detail::hex_value(digits[0]) * 16 + detail::hex_value(digits[1]));
    return text;
}

void print(std::string_view text) {
    for (char const c : text)
        std::cout << detail::to_hex(detail::byte(c), 2);
    std::cout << ' ';
}

} // namespace

int main() {
    std::string own_base;
    std::getline(std::cin, own_base);
    for (std::string line; std::getline(std::cin, line); std::cout << '\n') {
        std::string const page = from_hex(line);
        detail::pages::documents const found = detail::pages::scan_page(page, ridley::markup::html, own_base);
        print(found.base);
        print(found.ending ? to_string(found.ending->code) : "");
        for (detail::pages::extract const& script : found.scripts)
            print(script.flaw() ? "(refused)" : script.text());
    }
}
