/* The way of a body that is only triangles. */

#include "core/base/sets.h"
#include "core/import/convert.h"
#include "core/import/mesh/read.h"
#include "core/import/parts.h"
#include "core/mesh/mesh.h"
#include "core/model/query.h"

/* Triangles are a picture of exact bodies when so many of their corners, spread over them all, */
#define N_PROBES 32
/* lie within this share of their size from one. Exporters round the corners coarsely. */
#define PICTURE_SHARE 0.005

/* A point on a face that has a colour of its own. */
typedef struct {
    PlVec3 point;
    PlColour colour;
} Dab;

static PlSoup *read_file(const PlInput *input, GError **error) {
    gsize size;
    const char *data = g_bytes_get_data(input->text, &size);
    return pl_mesh_read(data, size, pl_mesh_sniff(data, size), error);
}

PlModel *pl_convert_mesh_file(PlInput *input, const PlImportOptions *options, const PlJob *job,
                              GError **error) {
    gint64 start = g_get_monotonic_time();
    PlSoup *soup = read_file(input, error);
    g_clear_pointer(&input->text, g_bytes_unref);
    pl_job_time(job, "parse", start);
    return soup ? pl_mesh_build_model(
                      soup, input->name,
                      &(PlMeshOptions){options->mesh_unit, options->mesh_tolerance, options->mesh_web}, job,
                      error)
                : NULL;
}

static void mirror(PlSoup *soup) {
    for (int i = 0; i < (int)soup->points->len; i++)
        pl_soup_point(soup, i)->x = -pl_soup_point(soup, i)->x;
    for (int i = 0; i < (int)soup->triangles->len; i++) {
        PlTriangle *triangle = pl_soup_triangle(soup, i);
        *triangle = (PlTriangle){{triangle->nodes[0], triangle->nodes[2], triangle->nodes[1]}};
    }
}

static PlVec3 corner_of(const PlSoup *soup, int triangle, int corner, double unit) {
    return pl_vec_scale(*pl_soup_point(soup, pl_soup_triangle(soup, triangle)->nodes[corner]), unit);
}

static bool lies_on_any(const GPtrArray *bodies, PlVec3 point, double reach) {
    for (guint i = 0; i < bodies->len; i++) {
        const GPtrArray *parts = ((const PlBody *)bodies->pdata[i])->parts;
        for (guint k = 0; parts && k < parts->len; k++)
            if (pl_part_nearest(parts->pdata[k], point, reach, &(PlHit){0}))
                return true;
    }
    return false;
}

static bool is_picture(const PlBody *body, const PlSoup *soup, double unit) {
    int count = (int)soup->triangles->len;
    PlBox box = pl_box_empty();
    for (int i = 0; i < 3 * count; i++)
        box = pl_box_add(box, corner_of(soup, i / 3, i % 3, unit));
    for (int i = 0; i < N_PROBES; i++)
        if (!lies_on_any(body->exact, corner_of(soup, (int)((gint64)i * count / N_PROBES), i % 3, unit),
                         PICTURE_SHARE * pl_box_diagonal(box)))
            return false;
    return true;
}

/* Faces are found afresh from the triangles, so each of the file's leaves a dab of its colour in its middle.
 */
static GArray *list_dabs(const PlStepBody *body, const PlSoup *soup, const GArray *ends, double unit) {
    GArray *dabs = g_array_new(FALSE, FALSE, sizeof(Dab));
    for (guint i = 0; i < ends->len; i++) {
        int first = i > 0 ? pl_ids_get(ends, i - 1) : 0, middle = (first + pl_ids_get(ends, i)) / 2;
        Dab dab = {.colour = g_array_index(body->faces, PlStepFace, i).colour};
        if (first == pl_ids_get(ends, i) || dab.colour == body->colour)
            continue;
        for (int corner = 0; corner < 3; corner++)
            dab.point = pl_vec_add(dab.point, corner_of(soup, middle, corner, unit / 3));
        g_array_append_val(dabs, dab);
    }
    return dabs;
}

static void paint(PlPart *part, PlColour colour, const GArray *dabs) {
    PL_EACH_FACE(face, part)
        part->faces[face].colour = colour;
    for (guint i = 0; dabs && i < dabs->len; i++) {
        PlHit hit;
        if (pl_part_nearest(part, g_array_index(dabs, Dab, i).point,
                            PICTURE_SHARE * pl_box_diagonal(part->box), &hit))
            part->faces[hit.face].colour = g_array_index(dabs, Dab, i).colour;
    }
}

/* The colour that all the faces have, if they have one. */
static PlColour common_colour(const PlStepBody *body) {
    for (guint i = 1; i < body->faces->len; i++)
        if (g_array_index(body->faces, PlStepFace, i).colour !=
            g_array_index(body->faces, PlStepFace, 0).colour)
            return body->colour;
    return g_array_index(body->faces, PlStepFace, 0).colour;
}

void pl_convert_triangles(PlBody *body, const PlImportOptions *options, const PlJob *job) {
    g_autoptr(GArray) ends = pl_id_list_new();
    g_autoptr(PlSoup) soup =
        body->step ? pl_step_soup(body->step, ends) : read_file(body->mesh, &body->error);
    if (!soup || (soup->triangles->len == 0 && body->exact->len > 0) || !pl_soup_check(soup, &body->error))
        return;
    double unit = body->scale * (body->step               ? body->step->units.length
                                 : options->mesh_unit > 0 ? options->mesh_unit
                                                          : 1);
    if (body->mirrored)
        mirror(soup);
    if (is_picture(body, soup, unit))
        return;

    g_autoptr(GArray) dabs = body->step ? list_dabs(body->step, soup, ends, unit) : NULL;
    g_autofree char *name = pl_body_name_part(body, 0, 1);
    g_autoptr(PlModel) model = pl_mesh_build_model(
        g_steal_pointer(&soup), name, &(PlMeshOptions){unit, options->mesh_tolerance, options->mesh_web},
        &(PlJob){job ? job->cancellable : NULL}, &body->error);
    if (!model)
        return;
    body->parts = g_ptr_array_ref(model->parts);
    for (guint i = 0; body->step && i < body->parts->len; i++)
        paint(body->parts->pdata[i], common_colour(body->step), dabs);
    if (body->step && body->step->n_unread > 0)
        pl_part_warn_unread(pl_model_part(model, 0), body->step->n_unread);
}
