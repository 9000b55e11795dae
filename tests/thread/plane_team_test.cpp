#include "core/fields/flow_reader.h"
#include "core/io/presets.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

class PlaneTeamTest : public testing::Test {
 protected:
  static Checkpoint after(const Case& setup, int threads, int steps) {
    Solver solver(setup, {.threads = threads});
    for (int step = 0; step < steps; ++step) solver.step();
    return solver.checkpoint();
  }
};

TEST_F(PlaneTeamTest, threads_change_no_bit) {
  for (const std::string& method : plane_methods) {
    const Case setup =
        blast_in_a_box({method, "N=130", "domain.bottom=0.5", "domain.top=0.72", "shapes.0.circle.y=0.6",
                        "boundaries.top=open", "boundaries.left=periodic", "boundaries.right=periodic",
                        "fluids.0.mu=1", "shapes.0.Q=1e8"});
    const Checkpoint alone = after(setup, 1, 8);
    ASSERT_EQ(alone.progress.steps, 8);
    for (const int threads : {2, 3}) {
      ASSERT_TRUE(after(setup, threads, 8).state == alone.state) << method;
    }
  }
}

TEST_F(PlaneTeamTest, nor_do_they_where_muscl_falls_back) {
  const Case setup =
      case_with("air-cavity", {"N=130", "domain.top=0.003", "regions.0.until=-0.003", "regions.0.u=-9000",
                               "temperatures=shared", "regions.0.alpha1=1e-6", "regions.1.alpha1=1e-6"});
  const Checkpoint alone = after(setup, 1, 25);
  const Checkpoint shared = after(setup, 3, 25);
  ASSERT_TRUE(alone.progress.first_order_cells > 0 && alone.progress.steps == 25);
  ASSERT_TRUE(shared.state == alone.state &&
              shared.progress.first_order_cells == alone.progress.first_order_cells);
}

TEST_F(PlaneTeamTest, nor_in_a_map_which_can_be_stopped) {
  const Case setup = case_with("kelvin-helmholtz", {"N=400"});
  const ExactFlow flow(setup, after(setup, 1, 0).state);
  const std::array fields{Field::p, Field::vorticity};
  const FlowReader reader(setup, flow, fields);
  const Thinning every_node(flow.grid(), bounds_of(flow.grid()), SIZE_MAX);
  const Profile alone = reader.over(every_node);
  const Profile shared = reader.over(every_node, {}, 3);
  ASSERT_TRUE(range_of(alone[Field::p]).low > 0);
  for (const Field field : fields) ASSERT_TRUE(shared[field] == alone[field]);

  std::stop_source source;
  source.request_stop();
  ASSERT_THROW(reader.over(every_node, source.get_token(), 3), Cancelled);
}

}  // namespace mixtube::test
