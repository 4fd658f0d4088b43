#include "core/feature/workpiece.h"
#include "core/proof/boundary.h"
#include "core/report/annotations-json.h"
#include "core/report/findings.h"
#include "core/report/summary.h"
#include "core/report/writers.h"

static void write_bends(PlJson *json, const PlReading *reading, const int *order) {
    pl_json_open_array(json, "bends");
    for (guint i = 0; i < reading->bends->len; i++) {
        const PlBendRow *bend = &g_array_index(reading->bends, PlBendRow, i);
        pl_json_open_object(json, NULL);
        pl_json_number(json, "inner_radius", bend->inner_radius);
        pl_json_number(json, "angle", bend->angle);
        pl_json_number(json, "length", bend->length);
        pl_json_string(json, "direction", bend->up ? "up" : "down");
        pl_json_number(json, "line", bend->line);
        if (order && order[i] > 0)
            pl_json_number(json, "order", order[i]);
        pl_json_id(json, "feature", bend->feature);
        pl_json_id(json, "inner_face", bend->faces[0]);
        pl_json_id(json, "outer_face", bend->faces[1]);
        pl_json_close_object(json);
    }
    pl_json_close_array(json);
}

static void write_turning(PlJson *json, const PlWorkpiece *workpiece) {
    pl_json_open_array(json, "turning");
    for (guint i = 0; i < workpiece->turning->len; i++) {
        const PlTurningRow *row = pl_turning_row(workpiece, i);
        pl_json_open_object(json, NULL);
        pl_json_string(json, "side", row->inner ? "inner" : "outer");
        pl_json_number(json, "diameter", row->diameter);
        if (row->taper > 0) {
            pl_json_number(json, "small_diameter", row->small_diameter);
            pl_json_number(json, "taper", row->taper);
        }
        pl_json_number(json, "length", row->length);
        pl_json_number(json, "start", row->start);
        pl_json_id(json, "feature", row->feature);
        pl_json_ids(json, "faces", row->faces);
        pl_json_close_object(json);
    }
    pl_json_close_array(json);
}

static void write_bar(PlJson *json, const PlBar *bar) {
    pl_json_open_object(json, "bar");
    pl_json_string(json, "shape", pl_word_name(bar->wall > 0 ? bar->shape : PL_WORD_OTHER));
    pl_json_number(json, "width", bar->width);
    pl_json_number(json, "height", bar->height);
    if (bar->wall > 0)
        pl_json_number(json, "wall", bar->wall);
    pl_json_number(json, "length", bar->length);
    pl_json_close_object(json);
}

static void write_stock(PlJson *json, const PlWorkpiece *workpiece) {
    const PlStock *stock = &workpiece->stock;
    pl_json_open_object(json, "stock");
    if (stock->diameter > 0) {
        pl_json_number(json, "diameter", stock->diameter);
    } else {
        pl_json_number(json, "width", stock->width);
        pl_json_number(json, "height", stock->height);
    }
    pl_json_number(json, "length", stock->length);
    pl_json_point(json, "origin", workpiece->origin);
    pl_json_direction(json, "axis", workpiece->axis);
    pl_json_close_object(json);
}

static void write_workpiece(PlJson *json, const PlReading *reading) {
    if (reading->workpiece->stock.length > 0)
        write_stock(json, reading->workpiece);
    if (reading->workpiece->bar.shape != PL_NO_WORD)
        write_bar(json, &reading->workpiece->bar);
    if (reading->process == PL_PROCESS_TURNED)
        write_turning(json, reading->workpiece);
}

static void write_face(PlJson *json, const PlReading *reading, int id) {
    const PlFace *face = &reading->part->faces[id];
    const PlFaceLabel *label = &reading->faces[id];
    pl_json_open_object(json, NULL);
    pl_json_id(json, "id", id);
    pl_json_open_array(json, "sources");
    PL_EACH_IN_SPAN(source, face->sources) {
        pl_json_number(json, NULL, reading->part->sources[source]);
    }
    pl_json_close_array(json);
    pl_json_string(json, "surface", pl_surface_kind_name(face->surface.kind));
    pl_json_string(json, "class", pl_class_info(label->face_class)->name);
    if (label->side != PL_SIDE_NONE)
        pl_json_string(json, "side", label->side == PL_SIDE_TOP ? "top" : "bottom");
    pl_json_id(json, "feature", label->feature);
    pl_json_number(json, "area", face->area);
    if (reading->part->from_mesh)
        pl_json_number(json, "fit_error", face->fit_error);
    pl_json_close_object(json);
}

static void write_path(PlJson *json, const PlStroke *stroke) {
    static const char *const kinds[] = {"line", "arc", "polyline"};
    pl_json_string(json, "kind", kinds[stroke->kind]);
    pl_json_open_array(json, "points");
    for (guint i = 0; i < stroke->points->len; i++)
        pl_json_point(json, NULL, g_array_index(stroke->points, PlVec3, i));
    pl_json_close_array(json);
    if (stroke->kind == PL_STROKE_ARC) {
        pl_json_point(json, "centre", stroke->centre);
        pl_json_direction(json, "axis", stroke->axis);
    }
    if (stroke->angles) {
        pl_json_open_array(json, "angles");
        for (guint i = 0; i < stroke->angles->len; i++)
            pl_json_number(json, NULL, g_array_index(stroke->angles, double, i));
        pl_json_close_array(json);
    }
    pl_json_id(json, "face", stroke->face);
}

static void write_stroke(PlJson *json, const PlStroke *stroke) {
    pl_json_open_object(json, NULL);
    write_path(json, stroke);
    pl_json_open_array(json, "extensions");
    for (int end = 0; end < 2; end++)
        pl_json_number(json, NULL, stroke->extensions[end]);
    pl_json_close_array(json);
    pl_json_open_array(json, "concave");
    for (int end = 0; end < 2; end++)
        pl_json_bool(json, NULL, stroke->concave[end]);
    pl_json_close_array(json);
    pl_json_close_object(json);
}

static void write_profile(PlJson *json, const PlProfile *profile) {
    pl_json_open_object(json, NULL);
    pl_json_number(json, "level", profile->level);
    pl_json_number(json, "angle", profile->angle);
    pl_json_bool(json, "closed", profile->closed);
    pl_json_open_array(json, "strokes");
    for (guint i = 0; i < profile->strokes->len; i++)
        write_stroke(json, &g_array_index(profile->strokes, PlStroke, i));
    pl_json_close_array(json);
    pl_json_close_object(json);
}

static void write_boundary(PlJson *json, const PlReading *reading, const PlFeature *feature) {
    g_autoptr(PlProfile) boundary = pl_feature_boundary(reading, feature);
    if (!boundary)
        return;
    pl_json_open_object(json, "boundary");
    pl_json_bool(json, "closed", boundary->closed);
    pl_json_open_array(json, "strokes");
    for (guint i = 0; i < boundary->strokes->len; i++) {
        pl_json_open_object(json, NULL);
        write_path(json, &g_array_index(boundary->strokes, PlStroke, i));
        pl_json_close_object(json);
    }
    pl_json_close_array(json);
    pl_json_close_object(json);
}

static void write_feature(PlJson *json, const PlReading *reading, const PlFeature *feature) {
    pl_json_open_object(json, NULL);
    pl_json_id(json, "id", feature->id);
    pl_json_id(json, "parent", feature->parent);
    pl_json_string(json, "type", pl_type_info(feature->type)->name);
    pl_json_ids(json, "faces", feature->faces);
    pl_json_open_object(json, "params");
    for (guint i = 0; i < feature->params->len; i++) {
        const PlParam *param = &g_array_index(feature->params, PlParam, i);
        pl_json_param(json, pl_param_info(param->id)->name, param);
    }
    pl_json_close_object(json);
    write_boundary(json, reading, feature);
    if (feature->profiles) {
        pl_json_open_array(json, "profiles");
        for (guint i = 0; i < feature->profiles->len; i++)
            write_profile(json, g_ptr_array_index(feature->profiles, i));
        pl_json_close_array(json);
    }
    pl_json_close_object(json);
}

static void write_part(PlJson *json, const PlDocument *document, int number, const PlChecks *checks,
                       const PlShop *shop) {
    const PlReading *reading = pl_document_reading(document, number);
    const PlPart *part = reading->part;
    PlMaking making = pl_shop_making(shop, document, number);
    g_auto(PlBlank) blank = pl_blank_make(reading, &making);
    PlSummary summary = pl_summary_measure(reading, &blank);
    pl_json_open_object(json, NULL);
    pl_json_string(json, "name", part->name);
    pl_json_number(json, "instances", pl_model_count_instances(document->model, number));
    pl_json_bool(json, "hidden", pl_model_is_hidden(document->model, number));
    pl_json_string(json, "kind", pl_part_kind_name(reading->kind));
    if (reading->process != PL_PROCESS_NONE)
        pl_json_string(json, "process", pl_process_name(reading->process));
    pl_json_number(json, "explained", pl_reading_explained(reading));
    pl_json_number(json, "volume", part->volume);
    pl_json_number(json, "area", part->area);
    pl_json_point(json, "size", summary.size);
    pl_json_bool(json, "mesh", part->from_mesh);
    if (part->from_mesh)
        pl_json_number(json, "roughness", part->roughness);
    if (part->from_mesh)
        pl_json_bool(json, "offcut", part->offcut);
    else
        pl_json_bool(json, "healed", part->healed);
    pl_json_number(json, "tolerance", part->tolerance);
    if (reading->kind == PL_KIND_SHEET) {
        pl_json_number(json, "thickness", reading->thickness);
        pl_json_direction(json, "top", reading->top);
        pl_json_number(json, "cut_length", summary.cut_length);
        pl_json_number(json, "pierces", summary.pierces);
        pl_json_blank(json, reading, &blank);
        write_bends(json, reading, checks ? checks->bend_order : NULL);
    } else if (pl_vec_length(reading->top) > 0) {
        pl_json_direction(json, "top", reading->top);
    }

    if (reading->workpiece)
        write_workpiece(json, reading);

    pl_json_open_array(json, "faces");
    PL_EACH_FACE(face, part)
        write_face(json, reading, face);
    pl_json_close_array(json);
    pl_json_open_array(json, "features");
    PL_EACH_FEATURE(id, reading)
        write_feature(json, reading, pl_reading_feature(reading, id));
    pl_json_close_array(json);

    pl_json_annotations(json, pl_model_annotations(document->model, number), reading);
    if (checks)
        pl_json_findings(json, checks);

    g_autoptr(GPtrArray) warnings = pl_reading_all_warnings(reading);
    pl_json_strings(json, "warnings", warnings);
    pl_json_close_object(json);
}

GBytes *pl_features_json(const PlDocument *document, const GPtrArray *all, const PlReportOptions *options) {
    PlJson json = pl_json_begin("partlens-features", options->one_line);
    pl_json_path(&json, "file", document->path);
    pl_json_string(&json, "units", "mm");
    pl_json_open_array(&json, "parts");
    for (int part = 0; part < (int)document->readings->len; part++)
        write_part(&json, document, part, all ? all->pdata[part] : NULL, options->shop);
    pl_json_close_array(&json);
    pl_json_strings(&json, "warnings", document->model->warnings);
    return pl_json_end(&json);
}
