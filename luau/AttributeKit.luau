return require(script.lib)
