#include "golden/html_report.hpp"

#include <fmt/format.h>

#include "core/text/markup.hpp"
#include "core/version.hpp"
#include "image/files/write.hpp"
#include "image/flatten.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

/// Browsers and CI servers cope badly with larger pages. Once the page is this large, further
/// failures are listed without their images.
constexpr std::size_t max_page_bytes = 200'000'000;

constexpr std::string_view page_style = R"(
  body { margin: 0 auto; padding: 2em; max-width: 80em; font: 15px/1.5 system-ui, sans-serif;
         color: #e4e2dc; background: #1c1e1d; }
  h1 { margin: 0; font-size: 1.6em; }
  h2 { margin: 0; font-size: 1.15em; overflow-wrap: anywhere; }
  h2 span { margin-left: 0.6em; padding: 0.1em 0.6em; border-radius: 1em; font-size: 0.75em;
            color: #fff; background: #a63d34; }
  p { margin: 0.3em 0; white-space: pre-wrap; overflow-wrap: anywhere; }
  section { margin-top: 1.5em; padding: 1.2em; border-radius: 6px; background: #272a28; }
  figure { margin: 0; }
  figcaption, header p { color: #a3a69f; }
  img { display: block; width: 100%;
        background: repeating-conic-gradient(#999 0 25%, #bbb 0 50%) 0 0 / 16px 16px; }
  .small img { image-rendering: pixelated; }
  .pictures { display: grid; grid-template-columns: repeat(3, 1fr); gap: 1em; margin-top: 1em; }
  .wipe { grid-column: 1 / -1; justify-self: center; width: min(100%, 50em); --at: 50%; }
  .wipe div { display: grid; align-items: start; }
  .wipe img { grid-area: 1 / 1; }
  .wipe img + img { clip-path: inset(0 0 0 var(--at)); }
  .wipe input { width: 100%; margin: 0.6em 0 0; accent-color: #9dbf7a; }
  .wipe figcaption { display: flex; justify-content: space-between; }
)";

// The wipe overlays the expected and actual images, split at a slider. CI servers often forbid
// scripts in the pages that they serve, so it embeds its own copies of the images, and only the
// slider needs a script.
constexpr std::string_view wipe_template = R"html(<figure class="wipe"><div>{}{}</div>
<input type="range" step="any" aria-label="Wipe between expected and actual"
       oninput="this.parentNode.style.setProperty('--at', this.value + '%')">
<figcaption><span>expected</span><span>actual</span></figcaption></figure>
)html";

std::string base64(std::span<const std::byte> bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t start = 0; start < bytes.size(); start += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - start);
    unsigned group = 0;
    for (std::size_t i = 0; i < count; ++i)
      group |= std::to_integer<unsigned>(bytes[start + i]) << (16 - 8 * i);
    for (std::size_t i = 0; i < 4; ++i)
      text += i <= count ? digits[(group >> (18 - 6 * i)) & 63U] : '=';
  }
  return text;
}

std::string image_element(const Image& image, const char* role) {
  // A golden image may have 16 bits per channel; the page shows it flattened to 8.
  const Buffer<std::byte> png = image.type() == SampleType::uint8
                                    ? encode(image, FileType::png)
                                    : encode(flatten_over_white(image), FileType::png);
  return fmt::format(R"(<img alt="{}" src="data:image/png;base64,{}">)", role, base64(png));
}

std::string figure_element(const std::string& image, const char* caption) {
  return fmt::format("<figure>{}<figcaption>{}</figcaption></figure>\n", image, caption);
}

}  // namespace

void HtmlReport::add(const GoldenResult& result) {
  ++results_;
  if (result.verdict == Verdict::passed) return;
  ++failures_;
  sections_ +=
      fmt::format("<section>\n<h2>{}<span>{}</span></h2>\n<p>{}</p>\n<p>{}</p>\n{}</section>\n",
                  escape_markup(printable(result.name)), verdict_name(result.verdict),
                  escape_markup(printable_lines(result.finding)),
                  escape_markup(printable(result.cause)), images_html(result));
}

std::string HtmlReport::images_html(const GoldenResult& result) const {
  // Images narrower than this, in pixels, are enlarged without smoothing.
  constexpr int enlarged_below = 400;
  if (!result.actual) return "";
  if (sections_.size() > max_page_bytes) return "<p>The page has no room for more pictures.</p>\n";
  const std::string actual = image_element(*result.actual, "actual");
  std::string figures = figure_element(actual, "actual");
  if (result.expected) {
    const std::string expected = image_element(*result.expected, "expected");
    const Image difference = difference_picture(*result.expected, *result.actual, tolerance_);
    figures = figure_element(expected, "expected") + figures +
              figure_element(image_element(difference, "difference"), "difference") +
              fmt::format(wipe_template, expected, actual);
  }
  return fmt::format("<div class=\"pictures{}\">\n{}</div>\n",
                     result.actual->width() < enlarged_below ? " small" : "", figures);
}

std::string HtmlReport::text() const {
  const std::string title = failures_ == 0
                                ? fmt::format("All {} golden images pass", results_)
                                : fmt::format("{} of {} golden images fail", failures_, results_);
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{0}</title><style>{1}</style></head>
<body>
<header><h1>{0}</h1><p>ramify {2}</p></header>
{3}</body>
</html>
)",
                     title, page_style, source_revision(), sections_);
}

}  // namespace ramify
