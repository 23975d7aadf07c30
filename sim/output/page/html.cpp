// A page as one HTML file.
#include <fmt/core.h>

#include <cctype>

#include "sim/output/page/page.hpp"

namespace evram::output {
namespace {

constexpr std::string_view style_sheet = R"(
*{box-sizing:border-box}
body{margin:0 auto;max-width:62rem;padding:1.5rem 1rem 3rem;color:#1d2329;background:#fff;
font:16px/1.5 system-ui,-apple-system,"Segoe UI",Roboto,Helvetica,Arial,sans-serif;overflow-wrap:anywhere;
-webkit-print-color-adjust:exact;print-color-adjust:exact}
h1{font-size:1.9rem;line-height:1.2;margin:0}
h2{font-size:1.25rem;margin:2.2rem 0 .6rem;padding-top:.8rem;border-top:1px solid #d9dee3;break-after:avoid}
h3{font-size:.95rem;margin:0 0 .3rem}
p{margin:.5rem 0}
.quiet,figcaption{color:#56606a;font-size:.85rem}
.answer{margin:1.2rem 0;padding:.6rem 1.1rem;background:#eef5fa;border-left:4px solid #0072b2}
.answer p:first-child{font-size:1.15rem;font-weight:600}
.figures{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(20rem,100%),1fr));gap:1.2rem 2.5rem}
figure{margin:.4rem 0;min-width:0;max-width:30rem;break-inside:avoid}
figure>svg{display:block;width:100%;height:auto}
.wide{grid-column:1/-1;max-width:none}
.scroll{overflow-x:auto}
.scroll>svg{display:block}
svg text{font-size:12px;fill:#39424b}
.legend{display:flex;flex-wrap:wrap;gap:.1rem 1rem;margin:.3rem 0;padding:0;list-style:none;font-size:.85rem}
.legend svg{margin-right:.35rem;vertical-align:-1px}
table{border-collapse:collapse;margin:.8rem 0;min-width:100%;font-size:.88rem;font-variant-numeric:tabular-nums;
overflow-wrap:normal}
th,td{padding:.25rem .9rem .25rem .3rem;text-align:left;vertical-align:top;border-bottom:1px solid #e6eaee}
td span{white-space:nowrap}
thead th{vertical-align:bottom;border-bottom:2px solid #aab3bc}
tbody th{padding-top:.7rem}
tr{break-inside:avoid}
.dense table{font-size:.72rem}.dense th,.dense td{padding-right:.4rem}
.marked{background:#eef5fa;font-weight:600}
pre{padding:.7rem;background:#f4f6f8;font-size:.78rem;white-space:pre-wrap}
@media screen and (max-width:40rem){table{font-size:.75rem}th,td{padding-right:.3rem}td span{white-space:normal}}
@media print{body{max-width:none;padding:0;font-size:10pt}.figures{grid-template-columns:1fr 1fr}
.scroll{overflow:visible}.scroll>svg{max-width:100%;height:auto}table{font-size:8pt}}
)";

bool is_lower_case(unsigned char c) { return std::islower(c) != 0; }

/// Escapes running text, and guides its line breaks. A per cent sign stays with its number, and a long path such as
/// fleets/buses/availability may break after a slash or a dot.
std::string prose_html(const std::string& text) {
  std::string html = escape(text);
  for (std::size_t at = html.find(" %"); at != std::string::npos; at = html.find(" %", at))
    html.replace(at, 1, "&nbsp;");
  for (std::size_t at = 1; at + 1 < html.size(); ++at) {
    const bool is_separator = html[at] == '.' || html[at] == '/';
    if (is_separator && is_lower_case(html[at - 1]) && is_lower_case(html[at + 1])) html.insert(at + 1, "<wbr>");
  }
  return html;
}

/// Puts each text in an element of its own.
std::string elements(const std::vector<std::string>& texts, std::string_view tag, std::string_view attributes = "") {
  std::string html;
  for (const std::string& text : texts) {
    const std::string content = tag == "pre" ? escape(text) : prose_html(text);
    html += fmt::format("<{0}{1}>{2}</{0}>", tag, attributes, content);
  }
  return html;
}

/// An estimate and its interval get a span each, so that a crowded table may break the line only between them.
std::string cell_html(const std::string& text) {
  const bool is_one_word = text.find(' ') == std::string::npos;
  std::string html = is_one_word ? prose_html(text) : "<span>" + escape(text) + "</span>";
  const std::size_t bracket = html.find(" (");
  if (bracket != std::string::npos) html.replace(bracket, 1, "</span> <span>");
  return "<td>" + html + "</td>";
}

std::string row_html(const std::vector<std::string>& row, std::size_t column_count) {
  const bool is_subheading = row.size() == 1;
  if (is_subheading) return elements(row, "th", fmt::format(" colspan=\"{}\"", column_count));
  std::string html;
  for (const std::string& text : row) html += cell_html(text);
  return html;
}

std::string table_html(const Table& table) {
  const std::size_t column_count = table.head.size();
  std::string html = fmt::format("<div class=\"scroll{}\"><table><thead><tr>{}</tr></thead><tbody>\n",
                                 column_count > 6 ? " dense" : "", elements(table.head, "th"));
  for (int i = 0; i < std::ssize(table.rows); ++i) {
    html += i == table.marked ? "<tr class=\"marked\">" : "<tr>";
    html += row_html(table.rows[i], column_count) + "</tr>\n";
  }
  return html + "</tbody></table></div>\n";
}

std::string legend_html(const std::vector<Figure::Key>& legend) {
  if (legend.empty()) return "";
  std::string items;
  for (const Figure::Key& key : legend) items += fmt::format("<li>{}{}</li>", key.mark, escape(key.label));
  return "<ul class=\"legend\">" + items + "</ul>";
}

std::string figure_html(const Figure& figure) {
  std::string html = figure.wide ? "<figure class=\"wide\">" : "<figure>";
  html += "<h3>" + escape(figure.title) + "</h3>";
  html += figure.wide ? "<div class=\"scroll\">" + figure.svg + "</div>" : figure.svg;
  html += legend_html(figure.legend);
  if (!figure.caption.empty()) html += elements({figure.caption}, "figcaption");
  return html + "</figure>\n";
}

std::string section_html(const Section& section) {
  std::string html = "<section>" + elements({section.title}, "h2") + elements(section.paragraphs, "p") + "\n";
  if (!section.figures.empty()) {
    html += "<div class=\"figures\">";
    for (const Figure& figure : section.figures) html += figure_html(figure);
    html += "</div>\n";
  }
  for (const Table& table : section.tables) html += table_html(table);
  html += elements(section.listings, "pre");
  html += elements(section.notes, "p", " class=\"quiet\"");
  return html + "</section>\n";
}

}  // namespace

std::string escape(std::string_view text) {
  constexpr std::string_view special = "&<>\"'";
  std::string escaped;
  for (const char c : text) {
    if (special.find(c) == std::string_view::npos) {
      escaped += c;
    } else {
      escaped += fmt::format("&#{};", static_cast<int>(c));
    }
  }
  return escaped;
}

std::string to_html(const Page& page) {
  std::string sections;
  for (const Section& section : page.sections)
    if (!section.empty()) sections += section_html(section);
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none';style-src 'unsafe-inline';img-src data:">
<link rel="icon" href="data:,"><title>{0}</title><style>{1}</style></head>
<body><h1>{0}</h1><p class="quiet">{2}</p>
<div class="answer">{3}</div>
{4}<p class="quiet">Made by evram {5}.</p></body></html>
)",
                     escape(page.title), style_sheet, escape(page.subtitle), elements(page.answer, "p"), sections,
                     EVRAM_VERSION);
}

}  // namespace evram::output
