translations = i18n.gettext(meson.project_name(), preset: 'glib', args: '--keyword=pl_ngettext:1,2')[0]
