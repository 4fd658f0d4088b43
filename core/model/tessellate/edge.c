/* Samples along one edge. The spacing depends on the curve alone, never on the pose or on the part's size. */
#include "core/geometry/fit/fit.h"
#include "core/model/tessellate/tessellate.h"

/* How far a chord may cut inside an arc or a spline, in millimetres. A spline is known only by its samples.
 */
#define ARC_SAGITTA 0.1
#define SPLINE_SAGITTA 0.01
/* However large the curve, a step need not turn less than this. */
#define FINEST_TURN PL_RADIANS(1.5)
#define MAX_HALVINGS 8
#define MAX_SPANS 512
#define FIT_SAMPLES 33
/* Where a curve stands still, its direction is that of a chord over this share of it. */
#define STANDSTILL_STEP 1e-4

static PlDraftPoint at_fraction(const PlCurvePiece *piece, double fraction) {
    PlCurveJet jet = pl_curve_piece_at(piece, fraction);
    if (pl_vec_dot(jet.velocity, jet.velocity) < PL_TINY)
        jet.velocity = pl_vec_sub(pl_curve_piece_at(piece, MIN(fraction + STANDSTILL_STEP, 1)).point,
                                  pl_curve_piece_at(piece, MAX(fraction - STANDSTILL_STEP, 0)).point);
    return (PlDraftPoint){jet.point, pl_vec_unit(jet.velocity)};
}

PlCurve pl_tessellate_true_curve(const PlCurvePiece *piece) {
    PlCurve declared = piece->curve->shape;
    if (declared.kind != PL_CURVE_SPLINE) {
        declared.origin =
            declared.kind == PL_CURVE_LINE ? pl_curve_piece_at(piece, 0).point : declared.origin;
        declared.axis = piece->last < piece->first ? pl_vec_negate(declared.axis) : declared.axis;
        return declared;
    }

    int count = CLAMP(2 * piece->curve->range.n_spans + 1, FIT_SAMPLES, MAX_SPANS);
    g_autofree PlVec3 *points = g_new(PlVec3, count);
    for (int i = 0; i < count; i++)
        points[i] = at_fraction(piece, (double)i / (count - 1)).point;

    /* Any short enough piece of a spline lies within a fixed distance of a line. */
    double length = 0;
    for (int i = 1; i < count; i++)
        length += pl_vec_distance(points[i - 1], points[i]);
    return pl_fit_true_curve(points, count, MIN(PL_TRUE_SHAPE_TOLERANCE, length * PL_ANGLE_TOLERANCE));
}

static void sample_arc(const PlCurvePiece *piece, const PlCurve *curve, double coarseness, GArray *points) {
    /* The sweep is added up in pieces, since its ends alone cannot tell nothing from a full turn. */
    PlVec3 start = pl_vec_sub(at_fraction(piece, 0).point, curve->origin), before = start;
    double sweep = 0;
    for (int i = 1; i <= 6; i++) {
        PlVec3 after = pl_vec_sub(at_fraction(piece, i / 6.0).point, curve->origin);
        sweep += pl_vec_turn(before, after, curve->axis);
        before = after;
    }

    double step = coarseness * CLAMP(sqrt(8 * ARC_SAGITTA / curve->radius), FINEST_TURN, PL_CHORD_ANGLE);
    int count = MAX(2, (int)ceil(sweep / step - PL_CLEAR_MARGIN(PL_ANGLE_TOLERANCE)));
    PlTransform frame = pl_transform_frame(curve->origin, curve->axis, start);
    for (int i = 0; i <= count; i++) {
        double x = cos(sweep * i / count), y = sin(sweep * i / count);
        PlDraftPoint point = {pl_transform_point(&frame, pl_vec(curve->radius * x, curve->radius * y, 0)),
                              pl_transform_direction(&frame, pl_vec(-y, x, 0))};
        g_array_append_val(points, point);
    }
}

/* Whether the chord from `a` to `b` stands for a piece that turns this much. */
static bool is_flat(PlVec3 a, PlVec3 b, double turn, double coarseness) {
    return turn <= coarseness * FINEST_TURN ||
           (turn <= coarseness * PL_CHORD_ANGLE &&
            pl_vec_distance(a, b) * turn / 8 <= coarseness * coarseness * SPLINE_SAGITTA);
}

/* Appends points after the last one, which lies at `from`, up to `end`, which lies at `to`. */
static void subdivide(const PlCurvePiece *piece, double from, double to, PlDraftPoint end, double coarseness,
                      int halvings, GArray *points) {
    PlDraftPoint start = g_array_index(points, PlDraftPoint, points->len - 1);
    PlDraftPoint middle = at_fraction(piece, (from + to) / 2);
    double turn = pl_vec_angle(start.tangent, middle.tangent) + pl_vec_angle(middle.tangent, end.tangent);
    turn = MAX(turn,
               2 * pl_vec_angle(pl_vec_sub(middle.point, start.point), pl_vec_sub(end.point, middle.point)));
    if (halvings == MAX_HALVINGS || pl_vec_distance(start.point, middle.point) < PL_LENGTH_TOLERANCE ||
        is_flat(start.point, end.point, turn, coarseness)) {
        g_array_append_val(points, end);
        return;
    }
    subdivide(piece, from, (from + to) / 2, middle, coarseness, halvings + 1, points);
    subdivide(piece, (from + to) / 2, to, end, coarseness, halvings + 1, points);
}

/* Drops the points that only a spline's many spans asked for, but keeps four steps at the least. */
static void thin_out(GArray *points, guint first, double coarseness) {
    PlDraftPoint *all = &g_array_index(points, PlDraftPoint, first);
    guint count = points->len - first, kept = 1, last_kept = 0;
    double turn = 0;
    for (guint i = 1; i + 1 < count; i++) {
        turn += pl_vec_angle(all[i - 1].tangent, all[i].tangent);
        double onward = turn + pl_vec_angle(all[i].tangent, all[i + 1].tangent);
        if (i - last_kept >= count / 4 ||
            !is_flat(all[kept - 1].point, all[i + 1].point, onward, coarseness)) {
            all[kept++] = all[last_kept = i];
            turn = 0;
        }
    }
    all[kept++] = all[count - 1];
    g_array_set_size(points, first + kept);
}

static void sample_spline(const PlCurvePiece *piece, double coarseness, GArray *points) {
    guint first = points->len;
    int count = CLAMP(piece->curve->range.n_spans, 4, MAX_SPANS);
    PlDraftPoint start = at_fraction(piece, 0);
    g_array_append_val(points, start);
    for (int i = 0; i < count; i++)
        subdivide(piece, (double)i / count, (i + 1.0) / count, at_fraction(piece, (i + 1.0) / count),
                  coarseness, 0, points);
    thin_out(points, first, coarseness);
}

void pl_tessellate_edge(const PlCurvePiece *piece, const PlCurve *curve, const PlVec3 ends[2], int fineness,
                        GArray *points) {
    guint first = points->len;
    if (curve->kind == PL_CURVE_LINE)
        g_array_append_vals(points, (PlDraftPoint[]){{ends[0], curve->axis}, {ends[1], curve->axis}}, 2);
    else if (curve->kind == PL_CURVE_CIRCLE)
        sample_arc(piece, curve, ldexp(1, -fineness), points);
    else
        sample_spline(piece, ldexp(1, -fineness), points);
    g_array_index(points, PlDraftPoint, first).point = ends[0];
    g_array_index(points, PlDraftPoint, points->len - 1).point = ends[1];
}
