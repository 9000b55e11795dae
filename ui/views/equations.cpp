#include "ui/views/equations.h"
#include <QRegularExpression>

namespace mixtube::ui {
namespace {

constexpr EquationRow regularized_rows[] = {
    {"Conservation", "∂_t ρ_k", "− ∂_x j_k ,   j = j_1 + j_2"},
    {"", "∂_t (ρu)", "− ∂_x (j u + p − Π)"},
    {"", "∂_t E", "− ∂_x (j (u²/2 + H) + q − Π u) + Q ,   H = ε + p / ρ"},
    {"Mass flux", "j_k", "ρ_k u {tau:− ρ_k ŵ} {qgd tau:− τ u ∂_x (ρ_k u)}"},
    {"Stress", "Π",
     "{tau a_S:ν ∂_x u} {tau:+ ρ u ŵ} {qgd tau:+ τ (u ∂_x p + ρ c_s² ∂_x u − c_s² Q / (c_p θ))}"},
    {"Heat flux", "q", "{tau a_Pr:− ϰ ∂_x θ} {qgd tau:− τ ((∂_x (ρε) − H ∂_x ρ) u² − Q u)}"},
    {"Regularization", "τ", "{a:a} {N:h} / (c_s + {i_tau:i_τ |u|})"},
    {"", "ŵ", "{tau:τ} (u ∂_x u + ∂_x p / ρ)"},
    {"", "ν", "{a_S:a_S} {tau:τ} p"},
    {"", "ϰ", "{a_Pr:a_Pr} {tau:τ} c_p p"},
    {"Time step", "Δt", "{beta:β} {N:h} / max (c_s + |u|) ,   {N:h = L / N}"},
    {"Safeguards", "D",
     "{upwind:upwind · h |u − ŵ| / 2} ,   and the flux of each U gains {upwind:− D ∂_x U}"},
    {"", "Δt", "at most {safe_step:0.4 h² / the largest diffusivity}"},
};

constexpr EquationRow godunov_rows[] = {
    {"Conservation", "∂_t U", "− ∂_x F + (0, 0, 0, Q) ,   U = (ρ_1, ρ_2, ρu, E)"},
    {"", "F", "u U + (0, 0, p, p u)"},
    {"On a face", "F", "the flux of the approximate Riemann solution between U_L and U_R"},
    {"Its outer waves", "S_L", "min (u − c_s) ,   S_R = max (u + c_s) ,   over the two sides"},
    {"Its contact", "S_*", "(p_R − p_L + m_L u_L − m_R u_R) / (m_L − m_R) ,   m = ρ (S − u)"},
    {"Time step", "Δt", "{cfl:CFL} {N:h} / max (c_s + |u|) ,   {N:h = L / N}"},
};

constexpr EquationRow matched_rows[] = {
    {"Conservation", "∂_t ρ_k", "− ∂_x C(ρ_k)"},
    {"", "∂_t (ρu)", "− ∂_x (C(ρu) + P)"},
    {"", "∂_t E", "− ∂_x (C(E) + P V {tau a_Pr:− ϰ ∂_x θ}) + Q"},
    {"Transport", "C(U)", "V [U] − {N:h} |V| ∂_x U / 2 {tau:− T ū² ∂_x U}"},
    {"", "V", "ū {tau:− ∂_x p / [Z]} {tau:− 2 T ū ∂_x u}"},
    {"Force", "P", "p_f {tau a_S:− ν ∂_x u} {tau:− 2 T ū ∂_x p} {tau:− s [τ ρ c_s²] ∂_x u}"},
    {"Weights", "w", "Z_L / (Z_L + Z_R) ,   Z = ρ / {tau:τ} ,   s = 4 w (1 − w)"},
    {"", "ū", "w u_L + (1 − w) u_R ,   p_f = (1 − w) p_L + w p_R"},
    {"Regularization", "τ", "{a:a} {N:h} / (c_s + |u|) ,   T = s / {tau:[1 / τ]}"},
    {"", "ν", "{a_S:a_S} p_f / {tau:[1 / τ]} ,   ϰ = {a_Pr:a_Pr} [c_p] p_f / {tau:[1 / τ]}"},
    {"Time step", "Δt", "{beta:β} {N:h} / max (c_s + |u|) ,   {N:h = L / N}"},
};

constexpr EquationRow lagrange_rows[] = {
    {"A face moves", "d_t x", "u_*"},
    {"A cell of mass m", "m d_t u", "− Δp_*"},
    {"", "m d_t (ε + u²/2)", "− Δ(p_* u_*) + Q Δx"},
    {"Riemann solver", "u_*", "(Z_L u_L + Z_R u_R + p_L − p_R) / (Z_L + Z_R)"},
    {"", "p_*", "(Z_R p_L + Z_L p_R + Z_L Z_R (u_L − u_R)) / (Z_L + Z_R)"},
    {"", "Z", "ρ c_s ,   and more in shocks"},
    {"Time step", "Δt", "{cfl:CFL} min (m / Z) ,   where cells start {N:L / N} wide"},
};

constexpr const char* regularized_note = "{qgd:Underlined terms} are what QGD adds to QHD.";

/// In the order of Method.
constexpr Equations sheets[] = {
    {regularized_rows, regularized_note},
    {regularized_rows, regularized_note},
    {godunov_rows, "U_L and U_R are the states of the two nodes of the face."},
    {godunov_rows, "U_L and U_R come from limited slopes, after half of one step."},
    {matched_rows,
     "This is not the scheme of the paper.\nIt solves the QGD system, with means that are weighted by "
     "impedance.\n[v] is the plain mean of the nodes L and R."},
    {lagrange_rows,
     "Δ is the difference between the two faces of each cell.\nNo mass crosses them, so the fluids never "
     "mix."},
};
static_assert(std::size(sheets) == std::size(methods));

/// A line is shown if the equations use its first symbol.
constexpr Symbol all_symbols[] = {{"x, t", "place, time"},
                                  {"ρ, ρ_k", "density; that of fluid <i>k</i> in the mixture"},
                                  {"u", "velocity"},
                                  {"p", "pressure"},
                                  {"θ", "temperature"},
                                  {"E", "total energy, per volume"},
                                  {"ε", "internal energy, per mass"},
                                  {"H", "enthalpy, per mass"},
                                  {"Q", "heat source"},
                                  {"c_s", "speed of sound"},
                                  {"c_p", "heat capacity"},
                                  {"U", "any conserved quantity"},
                                  {"F", "its flux"},
                                  {"S_L, S_R, S_*", "speeds of the three waves"},
                                  {"j_k", "mass flux of fluid <i>k</i>"},
                                  {"Π", "stress"},
                                  {"q", "heat flux"},
                                  {"τ", "relaxation time"},
                                  {"T", "its weighted mean on the face"},
                                  {"ŵ", "regularizing velocity"},
                                  {"ν", "artificial viscosity"},
                                  {"ϰ", "artificial conductivity"},
                                  {"D", "diffusivity of upwinding"},
                                  {"C", "what the flow carries through the face"},
                                  {"V, P", "velocity of the face; force on it"},
                                  {"ū, p_f", "weighted means of <i>u</i> and <i>p</i>"},
                                  {"Z", "impedance"},
                                  {"w, s", "weight of the left node; how even the weights are"},
                                  {"m", "mass in the cell, or through the wave"},
                                  {"u_*, p_*", "velocity and pressure on the face"},
                                  {"s_τ, r", "regularization in use; roughness, 0 to 1"},
                                  {"f", "body force"},
                                  {"σ, q_0", "physical stress and heat flux"},
                                  {"μ, λ, ϰ_0", "viscosity, bulk viscosity, conductivity"},
                                  {"y, y_e", "vapour’s share of the mass; in equilibrium"},
                                  {"g_l, g_v", "Gibbs energies of liquid and vapour"},
                                  {"α_1, α_2", "volume fractions"},
                                  {"K_1, K_2", "each fluid’s own bulk modulus"},
                                  {"A", "area at the radius <i>x</i>"},
                                  {"N, h, L", "intervals; their width; the tube’s length"},
                                  {"a, a_S, a_Pr, β", "the parameters of the scheme"},
                                  {"φ", "the adaptation; the paper has 0"},
                                  {"i_τ", "1 if the flow’s speed counts in <i>τ</i>"}};

}  // namespace

std::vector<EquationRow> rows_for(const Case& setup) {
  const std::span<const EquationRow> own = equations_of(setup.scheme.method).rows;
  std::vector<EquationRow> rows(own.begin(), own.end());
  if (info(setup.scheme.method).has("adapt")) {
    rows.push_back(
        {"Adaptation (ours)", "s_τ", "1 − {adapt:φ (1 − r²)} ,   on a_S, a_Pr, upwinding, and τ − Δt / 2"});
  }
  if (setup.gravity != 0) {
    rows.push_back({"Gravity", "∂_t (ρu)", "… + ρ f ,   and ∂_t E = … + ρ u f"});
    if (info(setup.scheme.method).has_regularization()) {
      rows.push_back({"", "∂_x p", "is read as ∂_x p − ρ f in the regularizing velocity"});
    }
  }
  if (setup.mixture().diffuses()) {
    rows.push_back({"Physical stress", "σ",
                    "(4 μ / 3 + λ) ∂_x u ,   taken from the flux of ρu, and σ u from that of E"});
    rows.push_back({"Physical heat flux", "q_0", "− ϰ_0 ∂_x θ ,   added to the flux of E"});
  }
  if (setup.geometry != Geometry::planar) {
    rows.push_back({"Radial flow", "A",
                    setup.geometry == Geometry::cylindrical
                        ? "2 π x ,   and each divergence is ∂_x (A …) / A"
                        : "4 π x² ,   and each divergence is ∂_x (A …) / A"});
  }
  if (setup.has_separate_temperatures()) {
    rows.push_back({"Two temperatures", "d_t α_1",
                    "α_1 (ρ c_s² / K_1 − 1) ∂_x u ,   1 / (ρ c_s²) = α_1 / K_1 + α_2 / K_2"});
  }
  if (const auto& change = setup.phase_change) {
    rows.push_back({"Phase change", "y",
                    change->time > 0 ? "… + (1 − exp (− Δt / delay)) (y_e − y) ,   after each step"
                                     : "y_e ,   after each step"});
    rows.push_back({"", "y_e",
                    change->condensation ? "where g_l = g_v ,   with ρ and ρε kept"
                                         : "where g_l = g_v ,   with ρ and ρε kept, but at least y"});
  }
  return rows;
}

std::vector<Symbol> symbols_of(std::span<const EquationRow> rows) {
  static const QRegularExpression marks("\\{[\\w ]+:");
  static const QRegularExpression token(R"((?<![\p{L}_])\p{L}(_[\p{L}\d*]+)?(?!\p{L})|(?<=_)[xt]\b)");
  QStringList used;
  for (const EquationRow& row : rows) {
    for (const auto& match : token.globalMatch(QString("%1 %2").arg(row.left, row.right).remove(marks))) {
      used << match.captured();
    }
  }
  std::vector<Symbol> symbols;
  std::ranges::copy_if(all_symbols, std::back_inserter(symbols), [&](const Symbol& each) {
    return used.contains(QString(each.symbol).section(',', 0, 0));
  });
  return symbols;
}

const Equations& equations_of(Method method) {
  return sheets[static_cast<std::size_t>(method)];
}

}  // namespace mixtube::ui
