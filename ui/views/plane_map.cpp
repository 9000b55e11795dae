#include "ui/views/plane_map.h"

#include "core/fields/flow_reader.h"
#include "core/view/contours.h"
#include "core/view/obstacle_outlines.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/colour_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/views/plane_overlays.h"
#include "ui/views/plane_walls.h"

namespace mixtube::ui {
namespace {

ColourScale scale_for(Field field) {
  if (field == Field::schlieren) return ColourScale::shadow;
  return info(field).odd[1] ? ColourScale::signs : ColourScale::viridis;
}

/// Each node is a pixel, with the node at its centre. A node on an edge of the domain has only half of its
/// pixel inside, and the other half would cover the mirror image.
Raster raster_of(const Profile& nodes, const Bounds& domain, Field field, const Axis& colours, double sign) {
  const Grid grid = nodes.grid();
  const auto cells = [](const Mesh& mesh, const Range& whole) {
    // Where only every so many nodes are drawn, the last of them may lie a little short of the edge.
    const double reach = whole.high - mesh.right < mesh.h() ? whole.high : mesh.right;
    return Range{mesh.left - mesh.h() / 2, std::max(mesh.right + mesh.h() / 2, reach)};
  };
  return {colour_picture(nodes[field], static_cast<int>(grid.x.nodes()), scale_for(field), colours, sign),
          cells(grid.x, domain.x), cells(grid.y, domain.y), true, domain};
}

Raster mirrored(const Raster& raster, const Mirror& mirror) {
  const Bounds bounds = mirror.image(Bounds{raster.x, raster.y});
  return {raster.image.mirrored(!mirror.flips_y(), mirror.flips_y()), bounds.x, bounds.y, true,
          mirror.image(raster.clip.value_or(bounds))};
}

void add_exact_shock(Panel& panel, const RampTheory& theory, const Mirror& mirror) {
  if (!theory.ramp || !theory.shock) return;
  const Point corner = theory.ramp->corner;
  Strands line{{corner.x, corner.x + theory.reach},
               {corner.y, corner.y + theory.reach * std::tan(theory.shock->angle)}};
  line.end_line();
  panel.curves.push_back(mirrored_curve(std::move(line), mirror, exact_shock_stroke, "exact"));
}

void add_marks(Panel& panel, const Frame& frame, const MapPlan& plan) {
  if (const Cut& cut = frame.snapshot->cut; plan.cut) {
    panel.curves.push_back(curve_of({{cut.from.x, cut.to.x}, {cut.from.y, cut.to.y}}, cut_stroke, "cut"));
    if (const Point middle = cut.at(0.5); plan.labels_cut) {
      // It stands over the upper end of a steep line, which it would hide in its middle.
      const bool is_steep = std::abs(cut.to.y - cut.from.y) > 0.3 * std::abs(cut.to.x - cut.from.x);
      const Point top = cut.to.y > cut.from.y ? cut.to : cut.from;
      const Point place = is_steep && plan.window.contains(top) ? top : middle;
      panel.notes.push_back({.x = place.x,
                             .y = place.y,
                             .text = length_and_angle(cut),
                             .ink = Ink::text,
                             .curve = "cut",
                             .is_beside = true});
    }
  }
  for (const Probe& probe : frame.setup->probes) {
    if (!plan.window.contains({probe.x, probe.y})) continue;
    panel.curves.push_back(
        curve_of({{probe.x}, {probe.y}}, {Ink::white, Dash::none, 2, Marker::diamond, true}, ""));
    panel.notes.push_back({.x = probe.x,
                           .y = probe.y,
                           .text = user_label(probe.name).left(16),
                           .ink = Ink::text,
                           .is_beside = true});
  }
  if (const auto& breakdown = frame.furthest.breakdown) {
    panel.curves.push_back(
        curve_of({{breakdown->x}, {breakdown->y.value_or(0)}}, failure_stroke, "breakdown"));
  }
}

}  // namespace

Bounds source_window(const MapPlan& plan) {
  Bounds source;
  const Bounds& window = plan.window;
  for (const Point corner : {Point{window.x.low, window.y.low}, Point{window.x.high, window.y.high}}) {
    source.x.include(plan.mirror.source(corner).x);
    source.y.include(plan.mirror.source(corner).y);
  }
  if (plan.mirror.is_in_image({window.x.low, window.y.low}) !=
      plan.mirror.is_in_image({window.x.high, window.y.high})) {
    const Point on_wall = plan.mirror.whole().middle();
    plan.mirror.flips_y() ? source.y.include(on_wall.y) : source.x.include(on_wall.x);
  }
  return source;
}

Axis colour_axis_of(Field field, const Case& setup, Range extent) {
  Axis axis = field_axis(field);
  axis.title = field_titles(field, setup).front();
  if (extent.empty()) extent = {0, 0};
  if (scale_for(field) == ColourScale::signs) extent = {-extent.magnitude(), extent.magnitude()};
  axis.extent = extent;
  axis.noise = std::max(axis.noise, 1e-6 * extent.magnitude());  // a cached snapshot has single precision
  axis.range = display_range(extent, axis.noise);
  if (extent.span() > axis.noise) {
    axis.range = {std::max(axis.range.low, extent.low), std::min(axis.range.high, extent.high)};
  }
  if (field != Field::schlieren) return axis;
  const double top = std::max(extent.high, 1e-4 / setup.grid().h());
  axis.range = {top / 1500, top};
  axis.logarithmic = true;
  return axis;
}

ColourBar colour_bar_of(Field field, const Axis& axis) {
  return make_colour_bar(scale_for(field), axis);
}

Panel plane_map(const Frame& frame, const MapPlan& plan) {
  const Bounds whole = plan.mirror.whole();
  Panel panel{.x = {.title = symbol_label("x"), .unit = "m", .range = whole.x, .key = "x"},
              .y = {.title = symbol_label("y"), .unit = "m", .range = whole.y, .key = "y"},
              .raster = Raster(),
              .to_scale = true};
  const auto [smaller, larger] = std::minmax({whole.x.magnitude(), whole.y.magnitude()});
  panel.x.unit_size = panel.y.unit_size = std::max(smaller, larger / 20);
  if (!frame) return panel;
  const Flow& flow = *frame.snapshot->flow;
  const bool has_interface = plan.interface && frame.setup->fluids.size() == 2;
  std::vector<Field> fields{plan.fields[0]};
  if (plan.mirror.edge() && plan.fields[1] != fields[0]) fields.push_back(plan.fields[1]);
  if (has_interface) fields.insert(fields.end(), {Field::alpha1, Field::y1});
  if (plan.sonic) fields.push_back(Field::mach);
  if (plan.streamlines) fields.insert(fields.end(), {Field::u, Field::v});
  Profile nodes = FlowReader(*frame.setup, flow, fields)
                      .over({flow.grid(), source_window(plan), plan.most_nodes}, {}, plan.threads);
  const Profile in_fluid = nodes;
  if (frame.setup->has_obstacles()) {
    for (auto& [field, column] : nodes.columns) {
      column = share(extended_into_obstacles(*column, nodes.mesh.nodes()));
    }
  }

  const Bounds domain = domain_of(*frame.setup);
  panel.raster = raster_of(nodes, domain, plan.fields[0], plan.colours[0], 1);
  if (plan.mirror.edge()) {
    panel.mirror_image = mirrored(
        raster_of(nodes, domain, plan.fields[1], plan.colours[1], plan.mirror.sign_of(plan.fields[1])),
        plan.mirror);
  }
  if (plan.contours) panel.curves.push_back(field_contours(nodes, plan));
  if (plan.streamlines) panel.curves.push_back(streamline_curve(in_fluid, plan));
  if (has_interface) {
    panel.curves.push_back(mirrored_curve(interface_of(nodes), plan.mirror, interface_stroke, "interface"));
  }
  if (plan.sonic) {
    panel.curves.push_back(
        mirrored_curve(contours_of(nodes, Field::mach, 1), plan.mirror, sonic_stroke, "sonic"));
  }
  add_walls(panel, *frame.setup, plan.mirror, source_window(plan), qRound(1.2 * std::sqrt(plan.most_nodes)));
  if (plan.exact && frame.ramp) add_exact_shock(panel, *frame.ramp, plan.mirror);
  if (plan.particles) panel.curves.push_back(particle_dots(frame, plan));
  if (plan.arrow_speed > 0) add_velocity_arrows(panel, frame, plan);
  add_marks(panel, frame, plan);
  return panel;
}

Panel plane_strip(const Frame& frame, bool with_cut) {
  const Case& setup = *frame.setup;
  const auto known = frame.map_ranges.find(Field::rho);
  const Axis colours = colour_axis_of(
      Field::rho, setup, known != frame.map_ranges.end() ? known->second : frame.ranges.at(Field::rho));
  Panel panel = plane_map(frame, {.fields = {Field::rho, Field::rho},
                                  .colours = {colours, colours},
                                  .mirror = {setup, "none"},
                                  .window = domain_of(setup),
                                  .most_nodes = 100'000,
                                  .cut = with_cut});
  panel.key = "plane";
  panel.titles = {with_cut ? "The plane, by its density; the profiles lie " + cut_label(frame.snapshot->cut) +
                                 " (" + length_and_angle(frame.snapshot->cut) + ')'
                           : "The plane, by its density"};
  panel.x = {.range = panel.x.range, .hidden = true, .key = "plane_x"};
  panel.y = {.range = panel.y.range, .hidden = true, .key = "plane_y"};
  return panel;
}

}  // namespace mixtube::ui
