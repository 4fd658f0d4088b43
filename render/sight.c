/* Rays go from points of the selection toward the viewer. */
#include "render/sight.h"

#include "core/model/query.h"
#include "render/scene-private.h"

/* Points that stand for a scene's selection, and the most uses of parts that they are spread over. */
#define PROBES 48
#define PROBED_USES 8

/* What a point is worth when it is seen only through another part, and only through its own. */
#define THROUGH_OTHERS 0.3
#define THROUGH_ITSELF 0.1

/* The camera stays while it shows this share of what the best view does. */
#define GOOD_ENOUGH 0.5

/* A view from the opposite side has to be better by this share. */
#define TURNING_COST 0.2

/* Radians off the way that the selection faces or runs: so that its depth shows, and so as to see down a deep
 * hole. */
#define OBLIQUE PL_RADIANS(40)
#define STEEP PL_RADIANS(15)

/* Another part is in the way when it covers this share of the selection, and its own part when it covers
 * this. */
#define OTHERS_SHARE 0.1
#define OWN_SHARE 0.75

/* A ray starts this share of its part's size off the surface, to be clear of the triangles' sag. */
#define LIFT 1e-3

typedef struct {
    PlVec3 point, normal; /* in the scene's coordinates */
    int use;
    bool own, other; /* its own part, or another, is in the way */
} Probe;

static int count_faces(const PlScene *scene, const PlPart *part) {
    guint selected = scene->highlights[PL_HIGHLIGHT_SELECTED]->len;
    return selected > 0 ? (int)selected : part->n_faces;
}

static int face_at(const PlScene *scene, int index) {
    const GArray *faces = scene->highlights[PL_HIGHLIGHT_SELECTED];
    return faces->len > 0 ? g_array_index(faces, int, index) : index;
}

static Probe make_probe(const PlScene *scene, int id, int triangle) {
    const PlUse *use = &scene->uses[id];
    const PlPart *part = pl_use_part(scene, use);
    PlNode middle = {0};
    for (int i = 0; i < 3; i++) {
        const PlNode *node = &part->nodes[part->triangles[triangle].nodes[i]];
        middle = (PlNode){pl_vec_step(middle.point, node->point, 1.0 / 3),
                          pl_vec_add(middle.normal, node->normal)};
    }
    PlVec3 normal = pl_transform_direction(&use->placement, pl_vec_unit(middle.normal));
    return (Probe){pl_transform_point(&use->placement, middle.point), normal, id};
}

/* Spreads so many probes evenly over the selected area of one use. */
static void probe_use(const PlScene *scene, int id, int count, GArray *probes) {
    const PlPart *part = pl_use_part(scene, &scene->uses[id]);
    double area = 0;
    for (int i = 0; i < count_faces(scene, part); i++)
        area += part->faces[face_at(scene, i)].area;
    double step = fmax(area, PL_TINY) / count, ahead = step / 2;
    for (int i = 0; i < count_faces(scene, part); i++) {
        PL_EACH_TRIANGLE(triangle, part, face_at(scene, i)) {
            const int *nodes = part->triangles[triangle].nodes;
            ahead -= pl_triangle_area(part->nodes[nodes[0]].point, part->nodes[nodes[1]].point,
                                      part->nodes[nodes[2]].point);
            for (int placed = 0; ahead < 0 && placed < count; placed++) {
                Probe probe = make_probe(scene, id, triangle);
                g_array_append_val(probes, probe);
                ahead += step;
            }
        }
    }
}

static bool is_selected(const PlUse *use) {
    return pl_use_is_drawn(use) && use->highlighted[PL_HIGHLIGHT_SELECTED];
}

static GArray *list_probes(const PlScene *scene) {
    GArray *probes = g_array_new(FALSE, FALSE, sizeof(Probe));
    int count = 0;
    for (int id = 0; scene && id < scene->n_uses; id++)
        count += is_selected(&scene->uses[id]);
    for (int id = 0, seen = 0; count > 0 && id < scene->n_uses; id++)
        if (is_selected(&scene->uses[id]) && seen++ % (1 + (count - 1) / PROBED_USES) == 0)
            probe_use(scene, id, PROBES / MIN(count, PROBED_USES), probes);
    return probes;
}

static double facing(const Probe *probe, PlVec3 direction) {
    return fmax(0, pl_vec_dot(probe->normal, direction));
}

/* Notes which probes a use covers, and returns how much of the selection that is, as the viewer sees it. */
static double cover(const PlScene *scene, int id, GArray *probes, PlVec3 direction) {
    const PlUse *use = &scene->uses[id];

    /* Parts that are selected as a whole are what there is to see. */
    if (!pl_use_is_drawn(use) || (is_selected(use) && scene->highlights[PL_HIGHLIGHT_SELECTED]->len == 0))
        return 0;
    const PlPart *part = pl_use_part(scene, use);
    PlTransform into_part = pl_transform_invert(&use->placement);
    PlVec3 toward = pl_transform_direction(&into_part, direction), centre = pl_box_centre(part->box);
    double size = pl_box_diagonal(part->box), covered = 0;
    for (guint i = 0; i < probes->len; i++) {
        Probe *probe = &g_array_index(probes, Probe, i);
        double lift =
            probe->use == id ? fmin(LIFT * size, PL_CLEAR_MARGIN(part->tolerance)) : -part->tolerance;
        PlVec3 origin = pl_transform_point(&into_part, pl_vec_step(probe->point, probe->normal, lift));
        PlHit hit;
        if (facing(probe, direction) == 0 ||
            pl_vec_length(pl_vec_reject(pl_vec_sub(centre, origin), toward)) > size / 2 ||
            !pl_part_cast_ray(part, origin, toward, 0, INFINITY, PL_NONE, &hit))
            continue;
        *(probe->use == id ? &probe->own : &probe->other) = true;
        covered += facing(probe, direction);
    }
    return covered;
}

static double rate(PlScene *const scenes[2], GArray *const probes[2], PlVec3 direction) {
    double worth = 0;
    for (int side = 0; side < 2; side++) {
        for (int id = 0; probes[side]->len > 0 && id < scenes[side]->n_uses; id++)
            cover(scenes[side], id, probes[side], direction);
        for (guint i = 0; i < probes[side]->len; i++) {
            Probe *probe = &g_array_index(probes[side], Probe, i);
            worth += facing(probe, direction) * (probe->own     ? THROUGH_ITSELF
                                                 : probe->other ? THROUGH_OTHERS
                                                                : 1);
            probe->own = probe->other = false;
        }
    }
    return worth;
}

/* Adds views from either end of a line, tilted off it toward the present view and away from it. */
static void add_views_along(GArray *directions, PlVec3 axis, double tilt, const PlTransform *view) {
    PlVec3 aside = pl_vec_parallel(axis, view->z, PL_SMOOTH_ANGLE) ? view->y : view->z;
    aside = pl_vec_unit(pl_vec_reject(aside, axis));
    for (int i = 0; i < 4; i++) {
        PlVec3 direction = pl_vec_step(pl_vec_scale(axis, i % 2 ? -cos(tilt) : cos(tilt)), aside,
                                       i < 2 ? sin(tilt) : -sin(tilt));
        g_array_append_val(directions, direction);
    }
}

/* The corners of a cube, and views along the way that the selection faces and the way that its walls run. */
static GArray *list_directions(GArray *const probes[2], const PlTransform *view) {
    GArray *directions = g_array_new(FALSE, FALSE, sizeof(PlVec3));
    for (int corner = 0; corner < 8; corner++) {
        PlVec3 direction = pl_vec_unit(pl_vec(corner & 1 ? 1 : -1, corner & 2 ? 1 : -1, corner & 4 ? 1 : -1));
        g_array_append_val(directions, direction);
    }
    const GArray *most = probes[probes[1]->len >= probes[0]->len];
    PlVec3 sum = {0, 0, 0}, run = {0, 0, 0};
    for (guint i = 0; i < most->len; i++) {
        PlVec3 normal = g_array_index(most, Probe, i).normal,
               across = pl_vec_cross(g_array_index(most, Probe, 0).normal, normal);
        sum = pl_vec_add(sum, normal);
        run = pl_vec_length(across) > pl_vec_length(run) ? across : run;
    }
    if (pl_vec_length(sum) > 1)
        add_views_along(directions, pl_vec_unit(sum), OBLIQUE, view);
    if (pl_vec_length(run) > PL_SMOOTH_ANGLE) {
        add_views_along(directions, pl_vec_unit(run), OBLIQUE, view);
        add_views_along(directions, pl_vec_unit(run), STEEP, view);
    }
    return directions;
}

PlVec3 pl_sight_choose_direction(PlScene *const scenes[2], const PlTransform *view) {
    g_autoptr(GArray) first = list_probes(scenes[0]);
    g_autoptr(GArray) second = list_probes(scenes[1]);
    GArray *const probes[2] = {first, second};
    g_autoptr(GArray) directions = list_directions(probes, view);
    PlVec3 best = view->z;
    double most = rate(scenes, probes, view->z) / GOOD_ENOUGH;
    for (guint i = 0; i < directions->len; i++) {
        PlVec3 direction = g_array_index(directions, PlVec3, i);
        double worth =
            rate(scenes, probes, direction) * (1 - TURNING_COST * pl_vec_angle(direction, view->z) / PL_PI);
        if (worth > most) {
            most = worth;
            best = direction;
        }
    }
    return best;
}

void pl_sight_clear(PlScene *scene, PlVec3 direction) {
    g_autoptr(GArray) probes = list_probes(scene);
    double whole = 0;
    for (guint i = 0; i < probes->len; i++)
        whole += facing(&g_array_index(probes, Probe, i), direction);
    for (int id = 0; id < scene->n_uses; id++) {
        PlUse *use = &scene->uses[id];
        use->veiled =
            cover(scene, id, probes, direction) > (is_selected(use) ? OWN_SHARE : OTHERS_SHARE) * whole;
    }
}
