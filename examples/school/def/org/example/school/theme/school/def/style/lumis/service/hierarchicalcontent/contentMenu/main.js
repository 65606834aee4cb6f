<nav class="menu" aria-label="${lum_localize('STR_SCHOOL_MENU')}">
  <ul>
    <% var rows = lum_xpath.getMaps("//data/row");
    for (var i in rows) {
      var row = rows[i];
      if (row.parentContentId || row.hidden == "true") continue; %>
      <li><a href="<%= row.$href %>"<% if (row.$current) print(' aria-current="true"'); %>><%= row.title %></a></li>
    <% } %>
  </ul>
</nav>
