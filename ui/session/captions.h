#pragma once

#include <QString>
#include <QStringList>

#include "core/case/parameter_table.h"
#include "core/model/fields.h"
#include "ui/figure/figure.h"
#include "ui/session/scene.h"

namespace mixtube::ui {

/// "a = 0.3"
QString setting_label(const Parameter& parameter, const Scheme& scheme);

/// The method and every parameter that applies to it, but for the key `omitted`.
QString scheme_caption(const Scheme& scheme, std::string_view omitted = {});

Stroke pin_stroke(int slot);

/// With a capital and a full stop.
QString as_sentence(std::string_view clause);

/// "frozen", or "phase change" with its settings.
QString phase_label(const Case& setup);

/// What acts on the flow besides its pressure: "spherical", "gravity −9.81 m/s²".
QStringList physics_labels(const Case& setup);

/// A figure with the scene's title, caption and time, and nothing else yet.
Figure titled_figure(const Scene& scene);

/// The same for profiles: in a plane, the caption says where they lie.
Figure titled_profiles(const Scene& scene);

/// "preview at N = 80", or nothing for a frame of the case's own mesh.
QString preview_label(const Frame& frame);

/// "along y = 5 mm"
QString cut_label(const Cut& cut);

/// "25 mm at 39.3°"
QString length_and_angle(const Cut& cut);

/// "t = 1.250 ms", in the unit that suits the whole run, so that it keeps its width.
QString time_label(double t, double t_final);

/// "Volume fraction α₁ of air", and its two shorter forms.
QStringList field_titles(Field field, const Case& setup);

/// "Volume fraction α₁"
QString field_menu_text(Field field);

Axis tube_axis(const Case& setup);
/// The tube, or a plane's cut.
Axis profile_axis(const Frame& frame);
Axis time_axis(const Case& setup);
/// With no range yet.
Axis field_axis(Field field);

/// "angle = 10"
QString slider_label(const Slider& slider);

}  // namespace mixtube::ui
