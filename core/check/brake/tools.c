/* Tools are prisms along the bend. In their section the punch's tip is the origin, and y is up. */
#include "core/check/brake/tools.h"

#include "core/base/ids.h"

/* The sharpest bend that a punch makes. A hem is bent this far, and then pressed flat. */
#define SHARPEST_BEND PL_RADIANS(150)

/* Half the angle at the tip of the straight punch, and of the gooseneck, which bends no further than square.
 */
#define STRAIGHT_TIP PL_RADIANS(14)
#define GOOSENECK_TIP PL_RADIANS(43)

/* Each gooseneck has half the throat of the one before: the deepest does not fit into a narrow part. */
#define GOOSENECK_SIZES 3

/* Tools come in sections of any length. They cover at least this share of a bend, */
#define LEAST_COVER 0.2
/* and the die stops this many thicknesses short of each end. */
#define DIE_END_THICKNESSES 1

/* Millimetres: further than any part reaches. */
#define FAR 1e5

/* A convex section, anticlockwise, and its extent along the bend. */
typedef struct {
    int count;
    PlVec2 corners[5];
    PlRange length;
} Prism;

typedef struct {
    int count;
    Prism prisms[3];
} Tool;

enum {
    BRAKE, /* the die, the bed and the beam */
    STRAIGHT,
    GOOSENECK, /* each size, and then the same turned round */
    N_TOOLS = GOOSENECK + 2 * GOOSENECK_SIZES
};

static Prism make_block(double width, double bottom, double top, PlRange length) {
    return (Prism){
        4, {{-width / 2, bottom}, {width / 2, bottom}, {width / 2, top}, {-width / 2, top}}, length};
}

static PlRange shorten(PlRange range, double amount) {
    amount = MIN(amount, (1 - LEAST_COVER) / 2 * pl_range_size(range));
    return (PlRange){range.low + amount, range.high - amount};
}

static Prism mirror(Prism prism) {
    Prism image = prism;
    for (int i = 0; i < prism.count; i++)
        image.corners[prism.count - 1 - i] = pl_vec2(-prism.corners[i].x, prism.corners[i].y);
    return image;
}

/* Its blade lies along one of the bend's walls, and its shank returns to the middle of the beam. */
static Tool make_gooseneck(const PlTools *tools, double throat, PlRange length) {
    PlVec2 side = pl_vec2_scale(pl_vec2(sin(GOOSENECK_TIP), cos(GOOSENECK_TIP)), tools->punch_thickness);
    PlVec2 elbow = {-throat, throat / tan(GOOSENECK_TIP)}, inner = pl_vec2_add(elbow, side);
    double top = MAX(tools->punch_height, inner.y + tools->punch_thickness),
           half = tools->punch_thickness / 2;
    return (Tool){
        2,
        {{4, {{0, 0}, side, inner, elbow}, length}, {4, {elbow, inner, {half, top}, {-half, top}}, length}}};
}

/* `depth` is that of the die's bottom below the tip. */
static void make_tools(const PlTools *tools, const PlHinge *hinge, double thickness, double depth,
                       Tool made[N_TOOLS]) {
    PlRange punch = shorten(hinge->reach, tools->punch_ear),
            die = shorten(hinge->reach, DIE_END_THICKNESSES * thickness), endless = {-FAR, FAR};
    double half = tools->punch_thickness / 2, top = tools->punch_height,
           shoulder = MIN(half / tan(STRAIGHT_TIP), top);
    made[BRAKE] = (Tool){3,
                         {make_block(tools->die_width, -depth - tools->die_height, -depth, die),
                          make_block(tools->beam_width, -FAR, -depth - tools->die_height, endless),
                          make_block(tools->beam_width, top, FAR, endless)}};
    made[STRAIGHT] =
        (Tool){1, {{5, {{0, 0}, {half, shoulder}, {half, top}, {-half, top}, {-half, shoulder}}, punch}}};
    double throat = tools->punch_throat;
    for (int tool = GOOSENECK; tool < N_TOOLS; tool += 2, throat /= 2) {
        made[tool] = make_gooseneck(tools, throat, punch);
        made[tool + 1] = (Tool){2, {mirror(made[tool].prisms[0]), mirror(made[tool].prisms[1])}};
    }
}

/* Narrows the shares of a segment to those at which something that goes from `from` to `to` is positive. */
static void keep_positive(PlRange *shares, double from, double to) {
    if (from <= 0 && to <= 0)
        *shares = pl_range_empty();
    else if (from < 0)
        shares->low = MAX(shares->low, from / (from - to));
    else if (to < 0)
        shares->high = MIN(shares->high, from / (from - to));
}

static bool enters_section(const Prism *prism, PlVec2 a, PlVec2 b, PlRange shares) {
    for (int i = 0, before = prism->count - 1; i < prism->count && shares.low < shares.high; before = i++) {
        PlVec2 corner = prism->corners[before], side = pl_vec2_sub(prism->corners[i], corner);
        keep_positive(&shares, pl_vec2_cross(side, pl_vec2_sub(a, corner)),
                      pl_vec2_cross(side, pl_vec2_sub(b, corner)));
    }
    return shares.low < shares.high;
}

static bool boxes_meet(const Prism *prism, PlBox box) {
    PlBox own = pl_box_empty();
    for (int i = 0; i < prism->count; i++)
        own = pl_box_add(own, pl_vec(prism->corners[i].x, prism->corners[i].y, 0));
    return own.min.x < box.max.x && box.min.x < own.max.x && own.min.y < box.max.y && box.min.y < own.max.y &&
           prism->length.low < box.max.z && box.min.z < prism->length.high;
}

/* Either the panel's border enters the prism, or the panel runs right through it from end to end. */
static bool hits_prism(const PlPanel *panel, const PlTransform *motion, const Prism *prism) {
    if (!boxes_meet(prism, pl_transform_box(motion, panel->box)))
        return false;
    for (guint i = 0; i < panel->border->len; i += 2) {
        PlVec3 a = pl_transform_point(motion, g_array_index(panel->border, PlVec3, i)),
               b = pl_transform_point(motion, g_array_index(panel->border, PlVec3, i + 1));
        PlRange shares = {0, 1};
        keep_positive(&shares, a.z - prism->length.low, b.z - prism->length.low);
        keep_positive(&shares, prism->length.high - a.z, prism->length.high - b.z);
        if (enters_section(prism, pl_vec2(a.x, a.y), pl_vec2(b.x, b.y), shares))
            return true;
    }
    g_autoptr(GArray) section = pl_panel_section(panel, motion, prism->length.low);
    for (guint i = 0; i < section->len; i += 2)
        if (enters_section(prism, g_array_index(section, PlVec2, i), g_array_index(section, PlVec2, i + 1),
                           (PlRange){0, 1}))
            return true;
    return false;
}

/* From the part, in these poses, to the tools at a hinge that is bent through `angle`. */
static PlTransform face_tools(const PlHinge *hinge, const PlTransform *poses, double angle) {
    PlVec3 axis = pl_hinge_axis(hinge), up = pl_vec_rotate(hinge->inward, axis, angle / 2);
    PlVec3 tip = pl_vec_step(pl_vec_step(hinge->centre, up, -hinge->radius), hinge->forward,
                             angle == 0 ? hinge->allowance / 2 : 0);
    PlTransform frame = {pl_vec_cross(up, axis), up, axis, tip};
    frame = pl_transform_then(&frame, &poses[hinge->piece]);
    return pl_transform_invert(&frame);
}

/* Notes, for each tool that has none yet, a wall that hits it. */
static void find_hits(const PlTools *tools, const PlFolding *folding, const PlHinge *hinge,
                      const PlTransform *poses, double angle, int hits[N_TOOLS]) {
    double thickness = folding->reading->thickness;
    Tool made[N_TOOLS];
    make_tools(tools, hinge, thickness, (hinge->radius + thickness) / cos(angle / 2) - hinge->radius, made);
    PlTransform frame = face_tools(hinge, poses, angle);
    for (guint id = 0; id < folding->panels->len && hits[BRAKE] == PL_NONE; id++) {
        const PlPanel *panel = pl_folding_panel(folding, id);
        PlTransform motion = pl_transform_then(&poses[panel->piece], &frame);
        for (int tool = 0; tool < N_TOOLS; tool++)
            for (int i = 0; i < made[tool].count && hits[tool] == PL_NONE; i++)
                if (hits_prism(panel, &motion, &made[tool].prisms[i]))
                    hits[tool] = panel->piece;
    }
}

/* The part is tried as it is laid on the die, and as it is at the bottom of the stroke. */
static bool is_blocked(const PlTools *tools, const PlFolding *folding, PlStrokes made, int row,
                       PlCollision *collision) {
    const PlHinge *hinge = pl_folding_hinge(folding, row);
    double angles[2] = {0, MIN(hinge->angle, SHARPEST_BEND)};
    g_autofree int *hits = pl_ids_new(N_TOOLS);
    for (int i = 0; i < 2; i++) {
        g_autofree PlTransform *poses = pl_folding_pose(folding, made, hinge->stroke, angles[i]);
        find_hits(tools, folding, hinge, poses, angles[i], hits);
    }
    bool brake = hits[BRAKE] != PL_NONE,
         gooseneck = tools->punch_throat > 0 && hinge->angle < PL_PI - 2 * GOOSENECK_TIP;
    int first = brake ? BRAKE : STRAIGHT, last = brake || !gooseneck ? first : N_TOOLS - 1;
    *collision = (PlCollision){row, hits[first], pl_stroke_bit(hinge->stroke)};
    for (int tool = first; tool <= last; tool++) {
        if (hits[tool] == PL_NONE)
            return false;
        collision->involved |= folding->paths[hits[tool]] ^ folding->paths[hinge->piece];
    }
    return true;
}

bool pl_tools_collide(const PlTools *tools, const PlFolding *folding, PlStrokes made, int stroke,
                      PlCollision *collision) {
    for (int row = 0; row < (int)folding->hinges->len; row++)
        if (pl_folding_hinge(folding, row)->stroke == stroke &&
            is_blocked(tools, folding, made, row, collision))
            return true;
    return false;
}
