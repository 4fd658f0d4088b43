/* The block that a part was cut from: square to as much of its surface as can be. Its axes are the part's
 * own, the same in any pose, so they also break every tie between like faces. */
#include "core/recognize/machined/measure.h"

#include "core/geometry/directions.h"
#include "core/model/query.h"

/* Only this many of the directions with the most area are tried as axes. */
enum {
    MOST_DIRECTIONS = 24
};

/* The share by which its place changes a face's weight: far more than rounding does, and too little to put a
 * plainly smaller face first. */
static const double PLACE_SHARE = 1e-3;

/* A direction in the stock that no part is likely to be symmetric about. */
static const PlVec3 SLANT = {0.8017, 0.4969, 0.3323};

static PlVec3 find_centre(const PlPart *part, const GArray *faces) {
    PlVec3 sum = {0, 0, 0};
    double area = 0;
    PL_EACH_ID(face, faces) {
        sum = pl_vec_step(sum, part->faces[face].centroid, part->faces[face].area);
        area += part->faces[face].area;
    }
    return pl_vec_scale(sum, 1 / fmax(area, PL_TINY));
}

/* The normals of planes and the axes of turned faces, either way round, with their areas. */
static GArray *gather_directions(const PlSurvey *survey, const GArray *faces, PlVec3 centre) {
    g_autoptr(GArray) each = g_array_new(false, false, sizeof(PlDirection));
    double size = fmax(sqrt(survey->part->area), PL_TINY);
    PL_EACH_ID(id, faces) {
        const PlFace *face = &survey->part->faces[id];
        double away = pl_vec_distance(face->centroid, centre) / size;
        PlDirection direction = {face->surface.axis, face->area * (1 + PLACE_SHARE * away)};
        if (face->surface.kind != PL_SURFACE_SPHERE && face->surface.kind != PL_SURFACE_FREEFORM &&
            !survey->passed[id])
            g_array_append_val(each, direction);
    }
    return pl_dominant_directions(each, survey->square, MOST_DIRECTIONS);
}

static double area_along(const PlSurvey *survey, const GArray *directions, PlVec3 axis) {
    for (guint i = 0; i < directions->len; i++)
        if (pl_vec_parallel(g_array_index(directions, PlDirection, i).direction, axis, survey->square))
            return g_array_index(directions, PlDirection, i).weight;
    return 0;
}

/* The way from the centre to the face that lies most out of it, square to `axis` unless that is zero. */
static PlVec3 find_spoke(const PlPart *part, const GArray *faces, PlVec3 centre, PlVec3 axis) {
    PlVec3 best = {0, 0, 0};
    PL_EACH_ID(face, faces) {
        PlVec3 spoke = pl_vec_scale(pl_axis_spoke(centre, axis, part->faces[face].centroid),
                                    sqrt(part->faces[face].area));
        best = pl_vec_length(spoke) > pl_vec_length(best) ? spoke : best;
    }
    return pl_vec_length(best) > 0 ? pl_vec_unit(best) : pl_vec(0, 0, 1);
}

PlBlock pl_survey_find_axes(const PlSurvey *survey, const GArray *faces) {
    PlVec3 centre = find_centre(survey->part, faces);
    g_autoptr(GArray) directions = gather_directions(survey, faces, centre);
    PlVec3 z = directions->len > 0 ? g_array_index(directions, PlDirection, 0).direction
                                   : find_spoke(survey->part, faces, centre, pl_vec(0, 0, 0));
    PlVec3 x = find_spoke(survey->part, faces, centre, z);

    /* Of the pairs at right angles, take the one that, with its third axis, is square to the most area. */
    double most = directions->len > 0 ? g_array_index(directions, PlDirection, 0).weight : 0;
    for (guint i = 0; i < directions->len; i++) {
        for (guint j = i + 1; j < directions->len; j++) {
            PlDirection first = g_array_index(directions, PlDirection, i),
                        second = g_array_index(directions, PlDirection, j);
            if (fabs(pl_vec_dot(first.direction, second.direction)) > survey->square)
                continue;
            double area = first.weight + second.weight +
                          area_along(survey, directions, pl_vec_cross(first.direction, second.direction));
            if (area > most * (1 + 1e-9)) {
                most = area;
                z = first.direction;
                x = second.direction;
            }
        }
    }
    return pl_block_new(x, z);
}

/* Where a point lies in the stock, from -1 to 1 along each axis. */
static PlVec3 place_of(const PlSurvey *survey, PlVec3 point) {
    const PlBlock *stock = &survey->stock;
    double at[3];
    for (int i = 0; i < 3; i++)
        at[i] = (2 * pl_vec_dot(point, stock->axes[i]) - stock->low[i] - stock->high[i]) /
                fmax(pl_block_size(stock, i), PL_TINY);
    return pl_vec(at[0], at[1], at[2]);
}

/* The longest side comes first; of two alike, the one along which the faces spread more. */
static void sort_axes(PlSurvey *survey) {
    PlBlock *stock = &survey->stock, unsorted = *stock;
    double keys[3] = {0}, whole = PL_TINY;
    PL_EACH_FACE(face, survey->part) {
        PlVec3 at = place_of(survey, survey->part->faces[face].centroid);
        double size = sqrt(survey->part->faces[face].area);
        keys[0] += size * at.x * at.x;
        keys[1] += size * at.y * at.y;
        keys[2] += size * at.z * at.z;
        whole += size;
    }
    for (int i = 0; i < 3; i++)
        keys[i] = pl_block_size(stock, i) * (1 + PLACE_SHARE * keys[i] / whole);
    for (int i = 0; i < 3; i++) {
        int to = 0;
        for (int j = 0; j < 3; j++)
            to += keys[j] > keys[i] || (keys[j] == keys[i] && j < i);
        stock->axes[to] = unsorted.axes[i];
        stock->low[to] = unsorted.low[i];
        stock->high[to] = unsorted.high[i];
    }
}

/* Each axis points the way that leaves the faces most toward SLANT. Where two ways tie, the part is
 * symmetric. */
static void turn_axes(PlSurvey *survey) {
    double scores[8] = {0};
    PL_EACH_FACE(face, survey->part) {
        PlVec3 at = place_of(survey, survey->part->faces[face].centroid);
        double size = sqrt(survey->part->faces[face].area);
        for (int flips = 0; flips < 8; flips++) {
            double toward = 2 + pl_vec_dot(SLANT, pl_vec(flips & 1 ? -at.x : at.x, flips & 2 ? -at.y : at.y,
                                                         flips & 4 ? -at.z : at.z));
            scores[flips] += size * toward * toward * toward;
        }
    }
    int best = 0;
    for (int flips = 1; flips < 8; flips++)
        best = scores[flips] > scores[best] ? flips : best;
    PlBlock *stock = &survey->stock, unturned = *stock;
    for (int i = 0; i < 3; i++) {
        if (best & 1 << i) {
            stock->axes[i] = pl_vec_negate(unturned.axes[i]);
            stock->low[i] = -unturned.high[i];
            stock->high[i] = -unturned.low[i];
        }
    }
}

double pl_survey_favour(const PlSurvey *survey, PlVec3 point) {
    return 1 + PLACE_SHARE * pl_vec_dot(place_of(survey, point), SLANT);
}

void pl_survey_find_stock(PlSurvey *survey) {
    const PlPart *part = survey->part;
    survey->order = pl_id_list_new();
    PL_EACH_FACE(face, part)
        pl_ids_add(survey->order, face);
    survey->stock = pl_survey_find_axes(survey, survey->order);
    for (int i = 0; i < 3; i++) {
        survey->stock.low[i] = -pl_part_reach(part, pl_vec_negate(survey->stock.axes[i]));
        survey->stock.high[i] = pl_part_reach(part, survey->stock.axes[i]);
    }
    sort_axes(survey);
    turn_axes(survey);

    survey->weights = g_new(double, part->n_faces);
    PL_EACH_FACE(face, part)
        survey->weights[face] = part->faces[face].area * pl_survey_favour(survey, part->faces[face].centroid);
    pl_survey_sort(survey, survey->order);
}

bool pl_survey_is_aligned(const PlSurvey *survey, PlVec3 direction) {
    for (int i = 0; i < 3; i++)
        if (pl_vec_parallel(direction, survey->stock.axes[i], survey->square))
            return true;
    return false;
}

bool pl_survey_is_stock(const PlSurvey *survey, int face) {
    if (!pl_survey_is(survey, face, PL_SURFACE_PLANE))
        return false;
    const PlBlock *stock = &survey->stock;
    const PlFace *plane = &survey->part->faces[face];
    for (int i = 0; i < 3; i++) {
        if (!pl_vec_parallel(plane->surface.axis, stock->axes[i], survey->square))
            continue;
        double side = pl_vec_dot(plane->surface.axis, stock->axes[i]) > 0 ? stock->high[i] : stock->low[i];
        return fabs(pl_vec_dot(plane->centroid, stock->axes[i]) - side) <=
               PL_PAIR_SLACK(survey->part->tolerance);
    }
    return false;
}
