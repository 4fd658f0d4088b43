/* Unrolls a freeform face by carrying a direction from node to node. Only on a face that is curved one way do
 * all routes to a node agree. */
#include "core/flatten/unfold/chart.h"
#include "core/model/query.h"

/* Two routes agree within this share of the face's size, which is what its triangles allow. */
static const double AGREEMENT = 5e-4;

static PlNode middle_node(const PlSheet *sheet, int face, int id) {
    const PlNode *node = &sheet->part->nodes[id];
    return (PlNode){pl_vec_step(node->point, node->normal, -sheet->thickness / 2),
                    pl_vec_scale(node->normal, sheet->faces[face].skin == PL_SKIN_TOP ? 1 : -1)};
}

/* The image of a place, from that of one near it. Between them the sheet is taken to roll about one axis. */
static PlImage carry(const PlChart *chart, PlVec3 from, const PlImage *image, PlNode to) {
    PlVec3 axis = pl_vec_unit(pl_vec_cross(image->normal, to.normal)), chord = pl_vec_sub(to.point, from);
    double turn = pl_vec_angle(image->normal, to.normal);
    PlVec3 x = image->x, normal = image->normal;
    if (turn > PL_ANGLE_TOLERANCE * PL_ANGLE_TOLERANCE) {
        x = pl_vec_rotate(x, axis, turn / 2);
        normal = pl_vec_rotate(normal, axis, turn / 2);
        PlVec3 round = pl_vec_cross(axis, normal);
        double across = pl_vec_dot(chord, round);
        double neutral = fabs(across) * turn / (2 * sin(turn / 2)) +
                         (chart->k_factor - 0.5) * chart->sheet->thickness * turn;
        chord = pl_vec_step(chord, round, copysign(fmax(neutral, 0), across) - across);
    }
    PlVec2 step = {pl_vec_dot(chord, x), pl_vec_dot(chord, pl_vec_cross(normal, x))};
    return (PlImage){pl_vec2_add(image->point, step),
                     pl_vec_unit(pl_vec_reject(pl_vec_rotate(x, axis, turn / 2), to.normal)), to.normal};
}

/* For each node of a face, the first of the triangles' corners that lie on it; `next` chains the others. */
static int *list_corners(const PlPart *part, const PlFace *face, int *next) {
    int *first = g_new(int, face->nodes.count);
    for (int i = 0; i < face->nodes.count; i++)
        first[i] = PL_NONE;
    for (int corner = 0; corner < 3 * face->triangles.count; corner++) {
        int node = part->triangles[face->triangles.first + corner / 3].nodes[corner % 3] - face->nodes.first;
        next[corner] = first[node];
        first[node] = corner;
    }
    return first;
}

bool pl_freeform_unroll(PlChart *chart) {
    const PlSheet *sheet = chart->sheet;
    const PlPart *part = sheet->part;
    int id = pl_piece_main_face(sheet, chart->piece);
    const PlFace *face = &part->faces[id];
    if (face->triangles.count == 0)
        return false;
    g_autofree int *next = g_new(int, 3 * (gsize)face->triangles.count);
    g_autofree int *first = list_corners(part, face, next);
    g_autofree int *queue = g_new(int, face->nodes.count);
    g_autofree bool *reached = g_new0(bool, face->nodes.count);
    g_autofree PlImage *images = g_new0(PlImage, face->nodes.count);

    /* Spread from the middle of the face, and note how far each further route to a node misses it. */
    int count = 1;
    queue[0] =
        part->triangles[pl_face_nearest(part, id, face->centroid).triangle].nodes[0] - face->nodes.first;
    PlVec3 normal = middle_node(sheet, id, face->nodes.first + queue[0]).normal;
    images[queue[0]] = (PlImage){{0, 0}, pl_vec_perpendicular(normal), normal};
    reached[queue[0]] = true;
    double worst = 0;
    for (int i = 0; i < count; i++) {
        PlVec3 from = middle_node(sheet, id, face->nodes.first + queue[i]).point;
        for (int corner = first[queue[i]]; corner != PL_NONE; corner = next[corner]) {
            int to = part->triangles[face->triangles.first + corner / 3].nodes[(corner + 1) % 3],
                local = to - face->nodes.first;
            PlImage image = carry(chart, from, &images[queue[i]], middle_node(sheet, id, to));
            if (!reached[local]) {
                reached[local] = true;
                images[local] = image;
                queue[count++] = local;
            }
            worst = fmax(worst, pl_vec2_distance(image.point, images[local].point));
        }
    }

    int used = 0;
    for (int i = 0; i < face->nodes.count; i++)
        used += first[i] != PL_NONE;
    if (count < used || !(worst <= AGREEMENT * pl_box_diagonal(face->box) + PL_SHEET_SLACK(part->tolerance)))
        return false;
    chart->kind = PL_CHART_FREEFORM;
    chart->nodes = g_steal_pointer(&images);
    return true;
}

/* The mean of what the corners of the nearest triangle say, the nearer the more. */
PlImage pl_freeform_map(const PlChart *chart, PlVec3 point) {
    const PlSheet *sheet = chart->sheet;
    const PlPart *part = sheet->part;
    int face = pl_piece_main_face(sheet, chart->piece);
    PlNode middle = pl_piece_settle(sheet, chart->piece, point);
    PlHit hit = pl_face_nearest(part, face, point);
    const int *corners = part->triangles[hit.triangle].nodes;
    PlImage mean = {{0, 0}, {0, 0, 0}, middle.normal};
    double total = 0;
    for (int i = 0; i < 3; i++) {
        double weight = PL_TINY + pl_triangle_area(hit.point, part->nodes[corners[(i + 1) % 3]].point,
                                                   part->nodes[corners[(i + 2) % 3]].point);
        PlImage image = carry(chart, middle_node(sheet, face, corners[i]).point,
                              &chart->nodes[corners[i] - part->faces[face].nodes.first], middle);
        mean.point = pl_vec2_step(mean.point, image.point, weight);
        mean.x = pl_vec_step(mean.x, image.x, weight);
        total += weight;
    }
    return (PlImage){pl_vec2_scale(mean.point, 1 / total), pl_vec_unit(pl_vec_scale(mean.x, 1 / total)),
                     middle.normal};
}
