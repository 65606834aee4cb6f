<?xml version="1.0" encoding="UTF-8"?>
<!-- useBaseChoices lets editors choose the backgrounds, widths and columns that portico/base.css gives a look. -->
<blockDefinition useBaseChoices="true">
</blockDefinition>
