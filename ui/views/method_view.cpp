#include "ui/views/method_view.h"

#include <QRegularExpression>

#include "ui/controls/widgets.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/views/equations.h"

namespace mixtube::ui {
namespace {

/// Variables in italics, words upright, and subscripts lowered.
QString typeset(QString formula) {
  static const QRegularExpression subscript("_([\\p{L}\\d*]+)");
  static const QRegularExpression variable("(?<![A-Za-z<\\/&])([A-Za-z](?![A-Za-z>])|[α-ωŵϰ])");
  return formula.replace(subscript, "<sub>\\1</sub>")
      .replace(variable, "<i>\\1</i>")
      .replace("   ", "&nbsp;&nbsp;&nbsp;");
}

QString marked_terms(const QString& formula, const QString& pointed) {
  static const QRegularExpression term("\\{([\\w ]+):([^}]*)\\}");
  QString html;
  qsizetype done = 0;
  for (const QRegularExpressionMatch& match : term.globalMatch(formula)) {
    const QStringList keys = match.captured(1).split(' ');
    QString piece = typeset(match.captured(2));
    if (keys.contains("qgd")) piece = "<span class=\"added\">" + piece + "</span>";
    if (keys.contains(pointed) || (keys.contains("tau") && (pointed == "a" || pointed == "i_tau"))) {
      piece = "<span class=\"pointed\">" + piece + "</span>";
    }
    html += typeset(formula.mid(done, match.capturedStart() - done)) + piece;
    done = match.capturedEnd();
  }
  return html + typeset(formula.mid(done));
}

QString method_sheet(const Case& setup, const QString& pointed) {
  const Method method = setup.scheme.method;
  const std::vector<EquationRow> rows = rows_for(setup);
  QString html = "<table cellpadding=\"3\">";
  for (const EquationRow& row : rows) {
    const QString gap = *row.name != 0 ? " style=\"padding-top: 10px\"" : "";
    html += QString(
                "<tr><td class=\"note\" valign=\"middle\"%1>%2&nbsp;&nbsp;&nbsp;</td><td "
                "align=\"right\"%1>%3</td><td%1>=</td><td%1>%4</td></tr>")
                .arg(gap, row.name, typeset(row.left), marked_terms(row.right, pointed));
  }
  html +=
      "</table><p class=\"note\">" + marked_terms(equations_of(method).note, pointed).replace('\n', "<br>") +
      (setup.has(Field::v) ? "<br>These are a tube's equations. In a plane they hold across each face, with "
                             "the derivatives along it added."
                           : "") +
      "</p>";
  QString glossary;
  for (const Symbol& symbol : symbols_of(rows)) {
    glossary += "<tr><td align=\"right\">" + typeset(symbol.symbol) +
                "&nbsp;</td><td class=\"note\" valign=\"middle\">" + symbol.meaning + "</td></tr>";
  }
  return "<table><tr><td width=\"800\" valign=\"middle\">" + html +
         "</td><td valign=\"middle\"><table cellspacing=\"0\">" + glossary + "</table></td></tr></table>";
}

Drawing method_drawing(const QString& pointed) {
  const auto sheet = [pointed](const Scene& scene) {
    Figure figure = titled_figure(scene);
    figure.stamp.clear();
    const Axis none{.title = "equations", .range = {0, 1}, .hidden = true};
    figure.panels.push_back({.key = "method",
                             .x = {.range = {0, 1}, .hidden = true},
                             .y = none,
                             .sheet = method_sheet(*scene.main.setup, pointed)});
    return figure;
  };
  const auto values = [](const Scene& scene) {
    Table table{{"key", "value", "meaning"}};
    for (const Parameter& each : parameters()) {
      table.rows.push_back(
          {std::string(each.key), each.get(scene.main.setup->scheme), std::string(each.help)});
    }
    return to_csv(table);
  };
  return {sheet, values};
}

}  // namespace

MethodView::MethodView(Session& session) : View(session, "method") {
  controls().addWidget(
      make_label("Point at a control on the left to see the terms that it scales.", "muted"));
}

void MethodView::point_at(const QString& key, bool on) {
  if (on || key == pointed_) pointed_ = on ? key : QString();
  refresh();
}

Drawing MethodView::draw(const SceneRecipe& /*recipe*/, const StudyOptions& /*options*/) {
  return method_drawing({});
}

Drawing MethodView::drawing() const {
  return method_drawing(pointed_);
}

}  // namespace mixtube::ui
