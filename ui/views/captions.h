#pragma once

#include <QString>
#include <QStringList>

#include "core/case/parameters.h"
#include "core/model/fields.h"
#include "ui/figure/figure.h"

namespace mixtube::ui {

/// "a = 0.3"
QString setting_label(const Parameter& parameter, const Scheme& scheme);

/// "QGD, N = 300"
QString run_label(const Scheme& scheme);

/// The method and every parameter that applies to it.
QString scheme_caption(const Scheme& scheme);

/// "t = 1.250 ms", in the unit that suits the whole run, so that it keeps its width.
QString time_label(double t, double t_final);

/// "Volume fraction α₁ of air", and shorter forms.
QStringList field_titles(Field field, const Case& setup);

Axis tube_axis(const Case& setup);

}  // namespace mixtube::ui
