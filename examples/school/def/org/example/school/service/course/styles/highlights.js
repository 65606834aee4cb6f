<section class="courses">
  <h2>${lum_localize('STR_THIS_TERM')}</h2>
  <ul class="cards">
    <% var rows = lum_xpath.getMaps("//data/row");
    for (var i in rows) { %>
      <li>
        <p class="area"><%= rows[i].areaId %></p>
        <h3><a href="<%= rows[i].$href %>"><%= rows[i].title %></a></h3>
        <p><%= rows[i].summary %></p>
      </li>
    <% } %>
  </ul>
</section>
