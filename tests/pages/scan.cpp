// Prints what the HTML scanner finds in each page, for compare.js. The first line of input is the URL of the pages,
// and each further line is one page in hexadecimal. Each line of output has a page's base, the code of its final
// error and its scripts, also in hexadecimal.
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
    std::string page_url;
    std::getline(std::cin, page_url);
    for (std::string line; std::getline(std::cin, line); std::cout << '\n') {
        std::string const page = from_hex(line);
        detail::pages::page_scripts const found = detail::pages::scan_page(page, ridley::markup::html, page_url);
        print(found.base);
        print(found.final_error ? to_string(found.final_error->code) : "");
        for (detail::pages::decoded_text const& script : found.scripts)
            print(script.error() ? "(refused)" : script.text());
    }
}
