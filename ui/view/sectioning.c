#include "ui/view/sectioning.h"

#include "render/notes/pen.h"

/* In pixels. */
#define HANDLE_RADIUS 8
#define HANDLE_REACH 16
#define HANDLE_ARM 25
#define BORDER_GAP 14

/* A normal that shows with less than this share of its length is dragged up and down instead. */
#define MIN_FORESHORTENING 0.2

static void apply(PlStage *stage) {
    const PlStageSection *own = &stage->section;
    PlSection section = {pl_vec_step(own->frame.origin, own->frame.z, own->position),
                         pl_vec_scale(own->frame.z, own->flipped ? -1 : 1)};
    for (int side = 0; side < PL_N_SIDES && stage->scenes[side]; side++)
        pl_scene_set_section(stage->scenes[side], own->active ? &section : NULL);
    pl_stage_changed(stage, PL_STAGE_PICTURE | PL_STAGE_NOTES | PL_STAGE_TOOLS);
}

static void show_whole(const PlStage *stage) {
    for (int side = 0; side < PL_N_SIDES && stage->scenes[side]; side++)
        pl_scene_set_section(stage->scenes[side], NULL);
}

void pl_sectioning_refresh(PlStage *stage) {
    if (stage->section.active) {
        /* Fitting again by itself would make the part jump as it is cut. */
        stage->fitted = false;
        show_whole(stage);
        PlBox extent = pl_stage_extent(stage, &stage->section.frame);
        stage->section.extent = extent.min.x <= extent.max.x ? extent : (PlBox){0};
    } else if (stage->tool == PL_TOOL_SECTION_FACE) {
        pl_stage_set_tool(stage, PL_TOOL_SELECT);
    }
    apply(stage);
}

static PlVec3 axis_of(PlSectionKind kind) {
    return pl_vec(kind == PL_SECTION_X, kind == PL_SECTION_Y, kind == PL_SECTION_Z);
}

void pl_sectioning_set_kind(PlStage *stage, PlSectionKind kind) {
    /* The whole part shows while a face is being chosen. */
    show_whole(stage);
    if (kind == PL_SECTION_FACE) {
        pl_stage_set_tool(stage, PL_TOOL_SECTION_FACE);
        pl_stage_changed(stage, PL_STAGE_PICTURE);
        return;
    }
    PlTransform frame = pl_transform_frame(pl_vec(0, 0, 0), axis_of(kind), axis_of((kind + 1) % 3));
    PlBox middle = pl_box_empty();
    for (int side = 0; side < PL_N_SIDES && stage->scenes[side]; side++)
        middle = pl_box_union(middle, pl_scene_selection_extent(stage->scenes[side], &frame));
    if (!(middle.min.z <= middle.max.z))
        middle = pl_stage_extent(stage, &frame);
    stage->section =
        (PlStageSection){true, kind, frame, middle.min.z <= middle.max.z ? pl_box_centre(middle).z : 0,
                         pl_vec_dot(frame.z, stage->camera.frame.z) < -PL_ANGLE_TOLERANCE};
    if (stage->tool == PL_TOOL_SECTION_FACE)
        pl_stage_set_tool(stage, PL_TOOL_SELECT);
    pl_sectioning_refresh(stage);
}

void pl_sectioning_set_active(PlStage *stage, bool active) {
    if (active == stage->section.active)
        return;
    if (!active) {
        stage->section.active = false;
        pl_sectioning_refresh(stage);
        return;
    }
    PlVec3 sight = stage->camera.frame.z;
    PlSectionKind kind = PL_SECTION_Y;
    for (PlSectionKind other = PL_SECTION_X; other <= PL_SECTION_Z; other++)
        if (fabs(pl_vec_dot(sight, axis_of(other))) >
            fabs(pl_vec_dot(sight, axis_of(kind))) + PL_ANGLE_TOLERANCE)
            kind = other;
    pl_sectioning_set_kind(stage, kind);
}

bool pl_sectioning_use_face(PlStage *stage, int side, const PlPick *pick) {
    const PlPart *part = pl_model_part(pl_scene_model(stage->scenes[side]), pick->part);
    if (pick->face == PL_NONE || part->faces[pick->face].surface.kind != PL_SURFACE_PLANE)
        return false;

    /* The plane's border runs along the face's longest straight edge. */
    const PlEdge *longest = NULL;
    PL_EACH_FACE_COEDGE(coedge, part, pick->face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        if (edge->curve.kind == PL_CURVE_LINE && (!longest || edge->length > longest->length))
            longest = edge;
    }
    const PlTransform *placement = pl_scene_placement(stage->scenes[side], pick->occurrence);
    PlVec3 along =
        longest ? pl_transform_direction(placement, longest->curve.axis) : pl_vec_perpendicular(pick->normal);
    stage->section =
        (PlStageSection){true, PL_SECTION_FACE, pl_transform_frame(pick->point, pick->normal, along)};
    pl_stage_set_tool(stage, PL_TOOL_SELECT);
    pl_sectioning_refresh(stage);
    return true;
}

void pl_sectioning_set_position(PlStage *stage, double position) {
    stage->section.position = CLAMP(position, stage->section.extent.min.z, stage->section.extent.max.z);
    apply(stage);
}

void pl_sectioning_flip(PlStage *stage) {
    stage->section.flipped = !stage->section.flipped;
    apply(stage);
}

/* The corners of the plane's border. False when there is none to show. */
static bool find_border(const PlStage *stage, PlVec2 corners[4]) {
    const PlStageSection *section = &stage->section;
    if (!section->active || stage->tool == PL_TOOL_SECTION_FACE)
        return false;
    double gap = BORDER_GAP * stage->camera.span / stage->camera.height;
    for (int i = 0; i < 4; i++) {
        PlVec3 corner =
            pl_vec(i == 0 || i == 3 ? section->extent.min.x - gap : section->extent.max.x + gap,
                   i < 2 ? section->extent.min.y - gap : section->extent.max.y + gap, section->position);
        if (!pl_camera_project(&stage->camera, pl_transform_point(&section->frame, corner), &corners[i]))
            return false;
    }
    return true;
}

/* The handle is in the middle of the highest side of the border that is in sight, clear of the cut itself. */
static bool find_handle(const PlStage *stage, PlVec2 *handle) {
    PlVec2 corners[4];
    if (!find_border(stage, corners))
        return false;
    *handle = pl_vec2(0, INFINITY);
    for (int i = 0; i < 4; i++) {
        PlVec2 middle = pl_vec2_scale(pl_vec2_add(corners[i], corners[(i + 1) % 4]), 0.5);
        if (middle.y < handle->y && middle.x > HANDLE_ARM && middle.x < stage->camera.width - HANDLE_ARM &&
            middle.y > 3 * HANDLE_ARM && middle.y < stage->camera.height - HANDLE_ARM)
            *handle = middle;
    }
    return isfinite(handle->y);
}

bool pl_sectioning_handle_is_at(const PlStage *stage, PlVec2 pixel) {
    PlVec2 handle;
    return find_handle(stage, &handle) && pl_vec2_distance(handle, pixel) <= HANDLE_REACH;
}

/* How one pixel's length along the plane's normal looks in the picture. */
static PlVec2 normal_in_picture(const PlStage *stage) {
    PlVec3 normal = stage->section.frame.z;
    PlVec2 way =
        pl_vec2(pl_vec_dot(normal, stage->camera.frame.x), -pl_vec_dot(normal, stage->camera.frame.y));
    return pl_vec2_length(way) < MIN_FORESHORTENING ? pl_vec2(0, -1) : way;
}

double pl_sectioning_drag_distance(const PlStage *stage, PlVec2 offset) {
    PlVec2 way = normal_in_picture(stage);
    return pl_vec2_dot(offset, way) / pl_vec2_dot(way, way) * stage->camera.span / stage->camera.height;
}

void pl_sectioning_draw(const PlStage *stage, cairo_t *cr) {
    PlColour colour = stage->theme->selection, halo = stage->theme->label;
    PlVec2 corners[4], handle;
    if (!find_border(stage, corners))
        return;
    for (int i = 0; i < 4; i++)
        cairo_line_to(cr, corners[i].x, corners[i].y);
    cairo_close_path(cr);
    cairo_set_dash(cr, (double[]){6, 4}, 2, 0);
    pl_pen_colour(cr, colour);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
    if (!find_handle(stage, &handle))
        return;

    PlVec2 way = normal_in_picture(stage);
    for (int sign = -1; sign <= 1; sign += 2)
        pl_pen_arrowhead(cr, handle,
                         pl_vec2_add(handle, pl_vec2_scale(way, sign * HANDLE_ARM / pl_vec2_length(way))),
                         colour, halo);
    pl_pen_dot(cr, handle, HANDLE_RADIUS, colour, halo);
    pl_pen_dot(cr, handle, 2, halo, halo);
}
