#include "reports/tables/zone_table.hpp"

#include <algorithm>

#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

Table::Block zone_block(const StudyResult& study, const Series& series,
                        const std::vector<std::size_t>& columns) {
  Table::Block block{series_title(study, series)};
  std::vector<std::string> names;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (const ZoneRate& zone : series.convergence[columns[i]].zones) {
      const auto row = std::find(names.begin(), names.end(), zone.name) - names.begin();
      if (row == std::ssize(names)) {
        names.push_back(zone.name);
        block.rows.emplace_back(1 + 2 * columns.size()).front().text = words(zone.name);
      }
      if (!zone.rate) continue;
      block.rows[row][1 + 2 * i].text = fixed_number(*zone.rate, study.info.table.rate_digits);
      block.rows[row][2 + 2 * i].text = fixed_number(100 * zone.share, 1) + words("%");
    }
  }
  return block;
}

}  // namespace

Table zone_table(const StudyResult& study) {
  Table table{.groups = {{{}, {words("zone")}}}};
  std::vector<std::size_t> columns;
  for (std::size_t c = 0; c < study.info.columns.size(); ++c) {
    const auto has_zones = [c](const Series& one) { return !one.convergence[c].zones.empty(); };
    if (std::none_of(study.series.begin(), study.series.end(), has_zones)) continue;
    columns.push_back(c);
    table.groups.push_back({column_title(study, c), {words("rate"), words("share")}});
  }
  for (const Series& series : study.series) {
    Table::Block block = zone_block(study, series, columns);
    if (!block.rows.empty()) table.blocks.push_back(std::move(block));
  }
  table.notes = {
      {words("Rates are those of the mean error in each zone, on the two finest levels. "
             "Shares are of the squared error. A zone at round-off is left blank.")}};
  return table;
}

}  // namespace polyrate
