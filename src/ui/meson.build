ui_dep = declare_dependency()
